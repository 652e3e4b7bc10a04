import { schema as ofKind } from "../../kinds/client-scope/schema.js";
import { withConnectionOptions } from "../common/connection-options.js";

export const schema = withConnectionOptions(ofKind);
