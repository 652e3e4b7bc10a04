export { schema } from "../../kinds/group/schema.js";
