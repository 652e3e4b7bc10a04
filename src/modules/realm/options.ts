export { schema } from "../../kinds/realm/schema.js";
