import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bundleModules } from "./bundle.js";
import { thirdPartyLicences } from "./licences.js";
import { executablePath, moduleNames, root } from "./paths.js";
import { run } from "./setup/commands.js";

const SEA_FUSE = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2";

/** Makes each module a copy of the running Node with the module inside, in Node's single-executable format. */
export async function buildStandalone(outputDir: string, modules: string[] = moduleNames()): Promise<void> {
  if (!readFileSync(process.execPath).includes(SEA_FUSE)) {
    throw new Error(
      "This Node is linked against a shared library, as some distributions build it. Use an official build.",
    );
  }
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(join(outputDir, "THIRD_PARTY_LICENSES.txt"), thirdPartyLicences(await bundleModules(modules)));
  const workspace = mkdtempSync(join(tmpdir(), "realmkit-standalone-"));
  try {
    for (const module of modules) await inject(module, workspace, join(outputDir, module));
  } finally {
    rmSync(workspace, { recursive: true });
  }
}

async function inject(module: string, workspace: string, binary: string): Promise<void> {
  // Relative names, so that the binary holds no path of this machine.
  copyFileSync(executablePath(module), join(workspace, module));
  const config = { main: module, output: "blob", useCodeCache: true, disableExperimentalSEAWarning: true };
  writeFileSync(join(workspace, "config.json"), JSON.stringify(config));
  await run(process.execPath, ["--experimental-sea-config", "config.json"], { cwd: workspace });

  rmSync(binary, { force: true });
  copyFileSync(process.execPath, binary);
  chmodSync(binary, 0o755);
  const isMac = process.platform === "darwin";
  if (isMac) await run("codesign", ["--remove-signature", binary]);
  const options = ["--sentinel-fuse", SEA_FUSE, ...(isMac ? ["--macho-segment-name", "NODE_SEA"] : [])];
  await run(join(root, "node_modules/.bin/postject"), [binary, "NODE_SEA_BLOB", join(workspace, "blob"), ...options]);
  if (isMac) await run("codesign", ["--sign", "-", binary]);
}
