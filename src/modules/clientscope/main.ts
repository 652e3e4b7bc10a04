import { kind } from "../../kinds/client-scope/kind.js";
import { schema } from "../../kinds/client-scope/schema.js";
import { defineModule } from "../common/define.js";

export default defineModule(schema, kind);
