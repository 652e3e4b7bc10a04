import { kind } from "../../kinds/password-policy/kind.js";
import { schema } from "../../kinds/password-policy/schema.js";
import { defineModule } from "../common/define.js";

export default defineModule(schema, kind);
