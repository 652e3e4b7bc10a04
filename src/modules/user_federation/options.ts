import { schema as ofKind } from "../../kinds/federation/schema.js";
import { withSharedOptions } from "../common/connection-options.js";

export const schema = withSharedOptions(ofKind);
