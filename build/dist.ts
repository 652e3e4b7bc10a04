import { join, relative } from "node:path";
import { buildArchive } from "./archive.js";
import { root } from "./paths.js";

const archive = relative(root, await buildArchive(join(root, "dist")));
console.log(`Built ${archive}. Install it with:\n  ansible-galaxy collection install ${archive}`);
