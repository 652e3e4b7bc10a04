import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import KeycloakAdminClient from "@keycloak/keycloak-admin-client";
import { parse, stringify } from "yaml";
import { bundleModules } from "./bundle.js";
import { root } from "./paths.js";
import { ansibleEnvironment, createAnsibleHome } from "./setup/ansible.js";
import { capture, run } from "./setup/commands.js";
import { startKeycloak } from "./setup/keycloak.js";
import { ansibleTools } from "./setup/python.js";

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

const site = ["examples/site.yml", ...(keycloak.hasExtension ? [] : ["--skip-tags=extension"])];
const adopted = join(home.folder, "shop.yml");
const file = ["-e", `file=${adopted}`];

console.log("Creating the example realm 'shop' ...");
await run(
  ansiblePlaybook,
  ["examples/create-realm.yml", "examples/roles-and-groups.yml", "examples/organizations.yml"],
  options,
);
await show("Review: nothing is written", [...site, "--check", "--diff"]);
await show("Apply", site);
await show("Run again: nothing changes", [...site, "--diff"], { changes: false });
await show("Edit the bound flow: it is swapped", [...site, "--diff", "--tags=flows", "-e", "require_otp=true"]);
await show("Adopt the realm as one file", ["examples/adopt.yml", ...file, "--diff"]);
const promote = ["examples/promote.yml", ...file];
await show("Promote it to the new realm 'shop-staging'", promote);
await changeBehindItsBack();
await show("Catch what someone changed in the console", [...promote, "--check", "--diff"]);
await show("Take it back", promote);
await show("A risky edit of the file is caught", ["examples/promote.yml", ...riskyEdit()], { fails: true });
await show("The drift check finds nothing more", ["examples/drift-check.yml", ...file, "-e", "realm=shop-staging"], {
  changes: false,
});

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

async function show(title: string, args: string[], { changes = true, fails = false } = {}): Promise<void> {
  console.log(`\n=== ${title}\n$ ansible-playbook ${args.join(" ")}`);
  const { status, stdout } = await capture(ansiblePlaybook, args, { ...options, echo: true });
  const endsAsMeant = fails ? stdout.includes("widens_access") : /changed=[1-9]/.test(stdout) === changes;
  if (!endsAsMeant || (status !== 0) !== fails) {
    console.error("The demo failed: this run did not end as its title says.");
    process.exit(1);
  }
}

/** Saves a copy of the adopted file in which one line makes the staff admins. Gives the arguments that review it. */
function riskyEdit(): string[] {
  const definition = parse(readFileSync(adopted, "utf8"));
  const staff = definition.groups.find(({ name }: { name: string }) => name === "staff");
  staff.clientRoles = { ...staff.clientRoles, "realm-management": ["realm-admin"] };
  const edited = join(home.folder, "shop-edited.yml");
  writeFileSync(edited, stringify(definition));
  return ["-e", `file=${edited} refused_risks=widens_access`];
}

async function changeBehindItsBack(): Promise<void> {
  const { url, username, password } = keycloak;
  const admin = new KeycloakAdminClient({ baseUrl: url });
  await admin.auth({ grantType: "password", clientId: "admin-cli", username, password });
  const realm = "shop-staging";
  const [kiosk = {}] = await admin.clients.find({ realm, clientId: "kiosk" });
  await admin.clients.update(
    { realm, id: String(kiosk.id) },
    { ...kiosk, redirectUris: [...(kiosk.redirectUris ?? []), "*"] },
  );
  await admin.realms.update({ realm }, { registrationAllowed: true });
}
