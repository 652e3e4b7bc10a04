export { schema } from "../../kinds/password-policy/schema.js";
