import { kind } from "../../kinds/user/kind.js";
import { schema } from "../../kinds/user/schema.js";
import { defineModule } from "../common/define.js";
import { withSpreadsheets } from "./spreadsheet/expand.js";

export default withSpreadsheets(defineModule(schema, kind));
