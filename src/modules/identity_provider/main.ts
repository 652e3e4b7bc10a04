import { kind } from "../../kinds/identity-provider/kind.js";
import { schema } from "../../kinds/identity-provider/schema.js";
import { defineModule } from "../common/define.js";

export default defineModule(schema, kind);
