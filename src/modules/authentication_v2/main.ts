import { kind } from "../../kinds/flow/kind.js";
import { schema } from "../../kinds/flow/schema.js";
import { defineModule } from "../common/define.js";

export default defineModule(schema, kind);
