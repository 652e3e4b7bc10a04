export { schema } from "../../kinds/flow/schema.js";
