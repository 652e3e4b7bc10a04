import { kind } from "../../kinds/component/kind.js";
import { defineModule } from "../common/define.js";
import { schema } from "./options.js";
import { results } from "./results.js";

export default defineModule(schema, kind, results);
