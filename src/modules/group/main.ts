import { kind } from "../../kinds/group/kind.js";
import { schema } from "../../kinds/group/schema.js";
import { defineModule } from "../common/define.js";

export default defineModule(schema, kind);
