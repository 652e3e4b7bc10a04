import { join } from "node:path";
import { root } from "./paths.js";
import { withProgress } from "./setup/commands.js";
import { buildStandalone } from "./single-executable.js";

const folder = `dist/standalone/${process.platform}-${process.arch}`;
await withProgress(`Building ${folder}`, () => buildStandalone(join(root, folder)));
console.log("Copy that folder to the host, and set realmkit_standalone_dir to its path there.");
