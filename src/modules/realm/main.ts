import { kind } from "../../kinds/realm/kind.js";
import { schema } from "../../kinds/realm/schema.js";
import { defineModule } from "../common/define.js";

export default defineModule(schema, kind);
