import { schema as ofKind } from "../../kinds/password-policy/schema.js";
import { withConnectionOptions } from "../common/connection-options.js";

export const schema = withConnectionOptions(ofKind);
