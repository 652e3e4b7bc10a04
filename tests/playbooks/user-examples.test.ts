import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../build/paths.js";
import { ansibleCommand, environmentFor, localPlay, playbook, yamlFile } from "../support/ansible.js";
import { person, useRealm } from "../support/realm.js";
import { canLogIn, KEY, recordOf, storedUser } from "../support/users.js";

const shop = JSON.parse(readFileSync(join(root, "tests/support/shop-roles-and-groups.json"), "utf8"));
const clients = [{ clientId: "billing", serviceAccountsEnabled: true }];
const realm = useRealm({ ...shop, clients, users: [person("forgetful"), { ...person("leaver"), groups: ["/staff"] }] });

function runExample(name, flags = [], env = {}) {
  const environment = { ...environmentFor(realm.connection), ...env };
  return playbook(`examples/${name}.yml`, ["-e", `realm=${realm.name}`, ...flags], { env: environment });
}

test("the demo's users are reviewed, created, and then left alone", async () => {
  const secret = "Demo-Only-Passphrase-2468!";
  const review = await runExample("users", ["--check", "--diff", "-vvv"]);
  expect(review.stdout).toMatch(/\n\+ +.*\/staff\/finance/);
  expect(review.output).not.toContain(secret);
  expect(await recordOf(realm, "mira")).toBeUndefined();
  expect([(await runExample("users")).changed, (await runExample("users")).changed]).toEqual([1, 0]);
  expect((await storedUser(realm, "mira")).roles).toEqual(["billing/approver", "clerk", "default-roles"]);
  expect(await canLogIn(realm, "guest", secret)).toBe(true);
});

test("an admin resets a password", async () => {
  await runExample("reset-password", ["-e", "account=Forgetful lost_phone=true"], { NEW_PASSWORD: "just-for-now" });
  expect((await realm.logIn("forgetful", "just-for-now")).error_description).toBe("Account is not fully set up");
  expect((await realm.logIn("forgetful", "forgetful-password")).error_description).toBe("Invalid user credentials");
});

test("a leaver is shut out", async () => {
  const run = () => runExample("offboard", ["-e", "account=leaver"]);
  expect([(await run()).changed, (await run()).changed]).toEqual([1, 0]);
  expect((await realm.logIn("leaver", "leaver-password")).error_description).toBe("Account disabled");
  expect((await storedUser(realm, "leaver")).groups).toEqual([]);
});

test("a service account gets its roles", async () => {
  await runExample("service-account");
  expect((await storedUser(realm, "service-account-billing")).roles).toEqual([
    "clerk",
    "default-roles",
    "realm-management/view-users",
  ]);
});

test("a password is rotated from the environment, then from Ansible Vault", async () => {
  await runExample("rotate-password", [], { PASSWORD_KEY: KEY, REPORTS_PASSWORD: "from-the-environment" });
  expect(await canLogIn(realm, "reports", "from-the-environment")).toBe(true);

  const secrets = yamlFile({ vault_password_key: KEY, vault_reports_password: "from-the-vault" });
  const unlock = ["--vault-password-file", yamlFile("open sesame")];
  expect((await ansibleCommand("ansible-vault", ["encrypt", secrets, ...unlock])).status).toBe(0);
  const flags = ["-e", `@${secrets}`, ...unlock, "-vvv", "--diff"];
  const { output } = await runExample("rotate-password", flags);
  for (const secret of [KEY, "from-the-vault"]) expect(output).not.toContain(secret);
  expect(await canLogIn(realm, "reports", "from-the-vault")).toBe(true);
  expect((await runExample("rotate-password", flags)).changed).toBe(0);
});

test("the old name works with the action group's defaults", async () => {
  const task = { username: "redirected", firstName: "{{ 'R' }}", groups: [{ name: "staff", state: "present" }] };
  await playbook(
    localPlay(realm.connection, [
      { "realmkit.keycloak.keycloak_user": task, register: "made" },
      { assert: { that: ["made.user_created", "made.end_state.groups == ['staff']"] } },
    ]),
  );
  expect((await recordOf(realm, "redirected")).firstName).toBe("R");
});
