export { schema } from "../../kinds/user/schema.js";
