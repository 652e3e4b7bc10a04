import { join } from "node:path";
import { bundleModules } from "./bundle.js";
import { root } from "./paths.js";
import { ansibleEnvironment, createAnsibleHome } from "./setup/ansible.js";
import { capture, run } from "./setup/commands.js";
import { startKeycloak } from "./setup/keycloak.js";
import { ansibleTools } from "./setup/python.js";

const PASSES = [
  { title: "Review: nothing is written", flags: ["--check", "--diff"], changes: true },
  { title: "Apply", flags: [], changes: true },
  { title: "Run again: nothing changes", flags: ["--diff"], changes: false },
  {
    title: "Edit the bound flow: it is swapped",
    flags: ["--diff", "--tags=flows", "-e", "require_otp=true"],
    changes: true,
  },
];

const [tools, keycloak] = await Promise.all([ansibleTools(), startKeycloak(), bundleModules()]);
const home = createAnsibleHome();
process.on("exit", home.remove);
const connection = {
  KEYCLOAK_URL: keycloak.url,
  KEYCLOAK_USER: keycloak.username,
  KEYCLOAK_PASSWORD: keycloak.password,
};
const colour = process.stdout.isTTY ? { ANSIBLE_FORCE_COLOR: "1" } : {};
const options = { cwd: root, env: { ...ansibleEnvironment(tools, home.folder), ...connection, ...colour } };
const ansiblePlaybook = join(tools, "ansible-playbook");

console.log("Creating the example realm 'shop' ...");
await run(ansiblePlaybook, ["examples/create-realm.yml"], options);

for (const [index, { title, flags, changes }] of PASSES.entries()) {
  const args = ["examples/site.yml", ...flags, ...(keycloak.hasExtension ? [] : ["--skip-tags=extension"])];
  console.log(`\n=== ${index + 1}/${PASSES.length}  ${title}\n$ ansible-playbook ${args.join(" ")}`);
  const { status, stdout } = await capture(ansiblePlaybook, args, { ...options, echo: true });
  if (status !== 0 || /changed=[1-9]/.test(stdout) !== changes) {
    console.error("The demo failed: this run did not end as its title says.");
    process.exit(1);
  }
}

if (process.argv.includes("--keep")) {
  console.log(`Keycloak stays up until you press Ctrl-C.
  Console:  ${keycloak.url}/admin/master/console/#/shop  (${keycloak.username} / ${keycloak.password})
  For your own playbooks:
    export ${Object.entries(connection)
      .map((pair) => pair.join("="))
      .join(" ")}
    export ANSIBLE_HOME=${home.folder} PATH=${tools}:$PATH`);
  setInterval(() => {}, 60_000);
} else {
  await keycloak.stop();
  console.log("Done. 'npm run demo -- --keep' leaves the server up, to look around in its console.");
}
