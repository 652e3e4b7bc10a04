// Checks the archive as Ansible Galaxy and the docs site would. lint.ts puts their tools on the PATH.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildArchive } from "./archive.js";
import { run } from "./setup/commands.js";

const folder = mkdtempSync(join(tmpdir(), "realmkit-lint-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
const archive = await buildArchive(folder);

// ansible-lint has a run of its own.
const importerConfig = join(folder, "galaxy-importer.cfg");
writeFileSync(importerConfig, "[galaxy-importer]\nRUN_ANSIBLE_LINT = False\n");
const env = { ...process.env, GALAXY_IMPORTER_CONFIG: importerConfig, ANSIBLE_COLLECTIONS_PATH: folder };
const options = { cwd: folder, env };

const report = await run("python", ["-m", "galaxy_importer.main", archive], { ...options, echo: true });
if (/WARNING|ERROR/.test(report)) throw new Error("galaxy-importer has complaints.");
await run("ansible-galaxy", ["collection", "install", archive], options);
await run(
  "antsibull-docs",
  ["lint-collection-docs", "--plugin-docs", "ansible_collections/realmkit/keycloak"],
  options,
);
console.log("antsibull-docs has no complaints");
