import { schema as ofKind } from "../../kinds/role/schema.js";
import { withSharedOptions } from "../common/connection-options.js";

export const schema = withSharedOptions(ofKind);
