import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bundleAllModules } from "./bundle.js";
import { thirdPartyLicences } from "./licences.js";
import { moduleNames, root } from "./paths.js";
import { run } from "./setup/commands.js";

const SEA_FUSE = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2";

/** The launcher and its stub in plugins/plugin_utils look for this name. */
export const STANDALONE_BINARY = "realmkit-keycloak";

/** Makes a copy of the running Node with all modules inside, in Node's single-executable format. */
export async function buildStandalone(outputDir: string, modules: string[] = moduleNames()): Promise<void> {
  if (!readFileSync(process.execPath).includes(SEA_FUSE)) {
    throw new Error(
      "This Node is linked against a shared library, as some distributions build it. Use an official build.",
    );
  }
  mkdirSync(outputDir, { recursive: true });
  const { code, inputs } = await bundleAllModules(modules);
  writeFileSync(join(outputDir, "THIRD_PARTY_LICENSES.txt"), thirdPartyLicences(inputs));
  const workspace = mkdtempSync(join(tmpdir(), "realmkit-standalone-"));
  try {
    await copyNodeWithScript(code, workspace, join(outputDir, STANDALONE_BINARY));
  } finally {
    rmSync(workspace, { recursive: true });
  }
}

async function copyNodeWithScript(script: string, workspace: string, binary: string): Promise<void> {
  // Relative names, so that the binary holds no path of this machine.
  writeFileSync(join(workspace, "main.js"), script);
  const config = { main: "main.js", output: "blob", disableExperimentalSEAWarning: true };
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
