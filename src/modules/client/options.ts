export { schema } from "../../kinds/client/schema.js";
