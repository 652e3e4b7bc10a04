import { kind } from "../../kinds/flow/kind.js";
import { renaming } from "../../kinds/flow/renaming.js";
import { withRenames } from "../../lib/renames/with-renames.js";
import { defineModule } from "../common/define.js";
import { schema } from "./options.js";
import { results } from "./results.js";

export default defineModule(schema, withRenames(kind, renaming), results);
