export { schema } from "../../kinds/identity-provider/schema.js";
