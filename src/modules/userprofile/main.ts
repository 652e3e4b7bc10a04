import { defineModule } from "../common/define.js";
import { schema } from "./options.js";
import { resource } from "./resource.js";

export default defineModule(schema, resource);
