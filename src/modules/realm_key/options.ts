import { schema as ofKind } from "../../kinds/key/schema.js";
import { withSharedOptions } from "../common/connection-options.js";

export const schema = withSharedOptions(ofKind);
