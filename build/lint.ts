import { join } from "node:path";
import { bundleModules } from "./bundle.js";
import { canBuildJava, mavenOptions } from "./extension.js";
import { root } from "./paths.js";
import { ansibleEnvironment, createAnsibleHome } from "./setup/ansible.js";
import { capture } from "./setup/commands.js";
import { pythonTools } from "./setup/python.js";

const checks: [string, ...string[]][] = [
  ["biome", "ci", "--error-on-warnings", "--colors=off"],
  ["tsc"],
  ["tsx", "build/docs/generate.ts", "--check"],
  ["ruff", "check"],
  ["ruff", "format", "--check", "plugins"],
  ["mypy"],
  ["ansible-lint"],
];
if (canBuildJava("the Java linters")) checks.push(["mvn", ...mavenOptions, "test-compile", "checkstyle:check"]);

const only = process.argv.slice(2);
const [tools] = await Promise.all([
  pythonTools(["ansible-lint==26.11.0", "ruff==0.17.8", "mypy==2.5.0"]),
  bundleModules(),
]);
const home = createAnsibleHome();
const env = { ...ansibleEnvironment(tools, home.folder), ANSIBLE_COLLECTIONS_PATH: join(home.folder, "collections") };
for (const [command, ...args] of checks.filter(([name]) => only.length === 0 || only.includes(name))) {
  console.log(`$ ${[command, ...args].join(" ")}`);
  const { status } = await capture(command, args, { cwd: root, env, echo: true });
  if (status !== 0) process.exitCode = 1;
}
home.remove();
