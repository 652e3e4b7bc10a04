import { kind } from "../../kinds/client/kind.js";
import { schema } from "../../kinds/client/schema.js";
import { defineModule } from "../common/define.js";

export default defineModule(schema, kind);
