import { defineModule } from "../common/define.js";
import { schema } from "./options.js";
import { resource } from "./resource.js";
import { withSpreadsheets } from "./spreadsheet/expand.js";

export default withSpreadsheets(defineModule(schema, resource));
