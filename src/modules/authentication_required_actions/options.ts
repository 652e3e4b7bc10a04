import { schema as ofKind } from "../../kinds/required-action/schema.js";
import { withConnectionOptions } from "../common/connection-options.js";

export const schema = withConnectionOptions(ofKind);
