export { schema } from "../../kinds/user-profile/schema.js";
