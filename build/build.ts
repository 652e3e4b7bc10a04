import { bundleModules } from "./bundle.js";
import { moduleNames } from "./paths.js";

const modules = process.argv.length > 2 ? process.argv.slice(2) : moduleNames();
await bundleModules(modules);
for (const module of modules) console.log(`Built plugins/modules/${module}`);
