import { schema as ofKind } from "../../kinds/required-action/schema.js";
import { withSharedOptions } from "../common/connection-options.js";

export const schema = withSharedOptions(ofKind);
