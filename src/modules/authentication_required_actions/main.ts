import { kind } from "../../kinds/required-action/kind.js";
import { schema } from "../../kinds/required-action/schema.js";
import { defineModule } from "../common/define.js";

export default defineModule(schema, kind);
