export { schema } from "../../kinds/role/schema.js";
