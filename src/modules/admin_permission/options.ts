import { schema as ofKind } from "../../kinds/admin-permission/schema.js";
import { withConnectionOptions } from "../common/connection-options.js";

export const schema = withConnectionOptions(ofKind);
