import { kind } from "../../kinds/key/kind.js";
import { defineModule } from "../common/define.js";
import { schema } from "./options.js";
import { results } from "./results.js";

export default defineModule(schema, kind, results);
