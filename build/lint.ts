import { basename, join } from "node:path";
import { bundleModules } from "./bundle.js";
import { canBuildJava, mavenOptions } from "./extension.js";
import { root } from "./paths.js";
import { ansibleEnvironment, createAnsibleHome } from "./setup/ansible.js";
import { capture } from "./setup/commands.js";
import { pythonTools } from "./setup/python.js";

type Check = [command: string, ...args: string[]];

const sourceChecks: Check[] = [
  ["biome", "ci", "--error-on-warnings", "--colors=off"],
  ["tsc"],
  ["tsx", "build/docs/generate.ts", "--check"],
  ["ruff", "check"],
  ["ruff", "format", "--check", "plugins"],
  ["mypy"],
  ["ansible-lint"],
];
// These write to Maven's output folder, so they must not overlap each other.
const buildingChecks: Check[] = [["tsx", "build/lint-archive.ts"]];
if (canBuildJava("the Java linters")) buildingChecks.push(["mvn", ...mavenOptions, "test-compile", "checkstyle:check"]);

/** The tool's name, or that of our own script. */
function nameOf([command, script = ""]: Check): string {
  return command === "tsx" ? basename(script, ".ts") : command;
}

const only = process.argv.slice(2);
const [tools] = await Promise.all([
  pythonTools([
    "ansible-lint==26.10.1",
    "ruff==0.17.8",
    "mypy==2.5.0",
    "galaxy-importer==0.4.44",
    "antsibull-docs==2.28.0",
  ]),
  bundleModules(),
]);
const home = createAnsibleHome();
const env = { ...ansibleEnvironment(tools, home.folder), ANSIBLE_COLLECTIONS_PATH: join(home.folder, "collections") };

async function runInTurn(checks: Check[]): Promise<void> {
  for (const [command, ...args] of checks.filter((check) => only.length === 0 || only.includes(nameOf(check)))) {
    const { status, stdout, stderr } = await capture(command, args, { cwd: root, env });
    // Printed whole, since another check is running.
    process.stdout.write(`$ ${[command, ...args].join(" ")}\n${stdout}${stderr}`);
    if (status !== 0) process.exitCode = 1;
  }
}

await Promise.all([runInTurn(sourceChecks), runInTurn(buildingChecks)]);
home.remove();
