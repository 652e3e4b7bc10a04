import { readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { root } from "./paths.js";
import { findProgram, run, withProgress } from "./setup/commands.js";

const project = join(root, "extension");

export const extensionJar = join(root, "roles/extension/files/realmkit-keycloak-extension.jar");
export const mavenOptions = ["--batch-mode", "--quiet", "--file", join(project, "pom.xml")];

/** Whether Java can be built here. If not, says that `part` is left out; in CI that is an error. */
export function canBuildJava(part: string): boolean {
  if (findProgram("mvn") && (findProgram("javac") || process.env.JAVA_HOME)) return true;
  const reason = "a JDK (17 or later) or Maven is missing";
  if (process.env.CI) throw new Error(`CI may not leave out ${part}, but ${reason}.`);
  console.log(`Leaving out ${part}: ${reason}.`);
  return false;
}

/** Builds the JAR and runs its unit tests, unless it is up to date. Gives its path, or nothing if `part` is left out. */
export async function buildExtension(part: string): Promise<string | undefined> {
  if (!canBuildJava(part)) return undefined;
  if (!isUpToDate()) {
    // Maven would keep the output of deleted sources.
    for (const output of [extensionJar, join(project, "target")]) rmSync(output, { recursive: true, force: true });
    await withProgress("Building and unit-testing the server extension", () =>
      run("mvn", [...mavenOptions, "package"]),
    );
  }
  return extensionJar;
}

function isUpToDate(): boolean {
  const built = statSync(extensionJar, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = readdirSync(join(project, "src"), { recursive: true, encoding: "utf8" });
  const inputs = [join(project, "pom.xml"), ...sources.map((source) => join(project, "src", source))];
  return inputs.every((input) => statSync(input).mtimeMs < built);
}
