export { schema } from "../../kinds/authorization/schema.js";
