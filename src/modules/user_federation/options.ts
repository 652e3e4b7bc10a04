export { schema } from "../../kinds/federation/schema.js";
