import { kind } from "../../kinds/authorization/kind.js";
import { schema } from "../../kinds/authorization/schema.js";
import { defineModule } from "../common/define.js";

export default defineModule(schema, kind);
