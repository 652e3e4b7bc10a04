import { schema as ofKind } from "../../kinds/component/schema.js";
import { withConnectionOptions } from "../common/connection-options.js";

export const schema = withConnectionOptions(ofKind);
