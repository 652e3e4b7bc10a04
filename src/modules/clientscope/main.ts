import { kind } from "../../kinds/client-scope/kind.js";
import { defineModule } from "../common/define.js";
import { schema } from "./options.js";

export default defineModule(schema, kind);
