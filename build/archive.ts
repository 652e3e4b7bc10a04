import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "yaml";
import { bundleModules } from "./bundle.js";
import { buildExtension, extensionJar } from "./extension.js";
import { writeJsonSchema } from "./json-schema.js";
import { thirdPartyLicences } from "./licences.js";
import { root } from "./paths.js";
import { run } from "./setup/commands.js";
import { ansibleTools } from "./setup/python.js";

const SHIPPED = [
  "galaxy.yml",
  "bindep.txt",
  "README.md",
  "CHANGELOG.md",
  "CONTRIBUTING.md",
  "SECURITY.md",
  "LICENSE",
  "docs",
  "examples",
  "extension",
  "meta",
  "plugins",
  "roles",
];

/** Builds the archive for `ansible-galaxy collection install` in `outputDir`, and returns its path. */
export async function buildArchive(outputDir: string): Promise<string> {
  const [bundledFiles, tools, jar] = await Promise.all([
    bundleModules(),
    ansibleTools(),
    buildExtension("the server extension's JAR"),
  ]);
  // A JAR that this run did not check may be stale.
  const isShipped = (path: string): boolean =>
    !path.endsWith("__pycache__") && (path !== extensionJar || jar !== undefined);
  const stage = mkdtempSync(join(tmpdir(), "realmkit-dist-"));
  try {
    for (const name of SHIPPED.filter((shipped) => existsSync(join(root, shipped)))) {
      cpSync(join(root, name), join(stage, name), { recursive: true, filter: isShipped });
    }
    writeJsonSchema(stage);
    writeFileSync(join(stage, "THIRD_PARTY_LICENSES.txt"), thirdPartyLicences(bundledFiles));
    await run(join(tools, "ansible-galaxy"), ["collection", "build", "--force", "--output-path", outputDir, stage]);
  } finally {
    rmSync(stage, { recursive: true });
  }
  const { namespace, name, version } = parse(readFileSync(join(root, "galaxy.yml"), "utf8"));
  return join(outputDir, `${namespace}-${name}-${version}.tar.gz`);
}
