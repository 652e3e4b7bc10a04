import { kind } from "../../kinds/user/kind.js";
import { defineModule } from "../common/define.js";
import { check } from "./check.js";
import { schema } from "./options.js";
import { results } from "./results.js";
import { withSpreadsheets } from "./spreadsheet/expand.js";

export default withSpreadsheets(defineModule(schema, { ...kind, check }, results));
