import { kind } from "../../kinds/user-profile/kind.js";
import { schema } from "../../kinds/user-profile/schema.js";
import { defineModule } from "../common/define.js";

export default defineModule(schema, kind);
