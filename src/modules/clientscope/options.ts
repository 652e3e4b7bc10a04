export { schema } from "../../kinds/client-scope/schema.js";
