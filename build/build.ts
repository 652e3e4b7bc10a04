import { bundleModules } from "./bundle.js";
import { JSON_SCHEMA_PATH, writeJsonSchema } from "./json-schema.js";
import { moduleNames, root } from "./paths.js";

const modules = process.argv.length > 2 ? process.argv.slice(2) : moduleNames();
await bundleModules(modules);
for (const module of modules) console.log(`Built plugins/modules/${module}`);
writeJsonSchema(root);
console.log(`Built ${JSON_SCHEMA_PATH}`);
