export { schema } from "../../kinds/required-action/schema.js";
