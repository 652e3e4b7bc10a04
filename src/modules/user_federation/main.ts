import { kind } from "../../kinds/federation/kind.js";
import { schema } from "../../kinds/federation/schema.js";
import { defineModule } from "../common/define.js";

export default defineModule(schema, kind);
