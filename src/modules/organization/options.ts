import { schema as ofKind } from "../../kinds/organization/schema.js";
import { withConnectionOptions } from "../common/connection-options.js";

export const schema = withConnectionOptions(ofKind);
