import { kind } from "../../kinds/role/kind.js";
import { schema } from "../../kinds/role/schema.js";
import { defineModule } from "../common/define.js";

export default defineModule(schema, kind);
