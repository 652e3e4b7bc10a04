import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { ansibleCommand, environmentFor, localPlay, playbook, yamlFile } from "../support/ansible.js";
import { isGranted } from "../support/authz.js";
import { CLIENT_SECRET, person, useRealm } from "../support/realm.js";

const shop = JSON.parse(readFileSync("tests/support/shop-roles-and-groups.json", "utf8"));
const realm = useRealm({
  ...shop,
  clients: [
    { clientId: "kiosk", publicClient: true },
    { clientId: "billing", secret: CLIENT_SECRET, serviceAccountsEnabled: true, directAccessGrantsEnabled: true },
  ],
  users: [
    { ...person("mira"), realmRoles: ["clerk"], clientRoles: { billing: ["approver"] }, groups: ["/staff/finance"] },
    { ...person("root"), realmRoles: ["customer"], groups: ["/admins"] },
    person("guest"),
  ],
});

function runExample(name, flags = []) {
  const env = environmentFor(realm.connection);
  return playbook(`examples/${name}.yml`, ["-e", `realm=${realm.name}`, ...flags], { env });
}

async function who(permission) {
  const users = [];
  for (const user of ["mira", "root", "guest"])
    if (await isGranted(realm, "billing", user, permission, { client: "billing" })) users.push(user);
  return users;
}

test("the demo's model is reviewed, applied, and then left alone", async () => {
  const review = await runExample("authz", ["--check", "--diff", "-vvv"]);
  expect(review.stdout).toContain("\n+policy office hours\n+  type: time\n+  hour: 9\n+  hour_end: 17\n");
  expect(review.output).not.toContain(CLIENT_SECRET);
  expect(await who("invoice#read")).toEqual([]);
  expect((await runExample("authz")).changed).toBe(1);
  expect((await runExample("authz")).changed).toBe(0);
  expect(await who("invoice#read")).toEqual(["mira"]);
});

test.each([
  ["authz-rest-api", { "orders#GET": ["mira", "root"], "orders#POST": ["mira"], "refunds#POST": ["mira"] }],
  ["authz-groups", { reports: ["mira", "root"], "audit log": ["root"] }],
  ["authz-office-hours", {}],
])("%s", async (name, grants) => {
  const { changed, stdout } = await runExample(name, ["-v"]);
  const { expect: expected } = parse(readFileSync(`examples/${name}.yml`, "utf8"))[0].tasks[0][
    "realmkit.keycloak.client_authz"
  ];
  expect(changed).toBe(1);
  expect(stdout).toContain(`Expected decisions: ${expected.length} met"`);
  for (const [permission, users] of Object.entries(grants)) expect(await who(permission)).toEqual(users);
});

test("a gathered model and an export's text come back through Ansible as they left", async () => {
  const task = (args, more = {}) => ({ "realmkit.keycloak.client_authz": args, ...more });
  const client = { realm: realm.name, client_id: "billing" };
  const model = { policies: [{ name: "dated", type: "time", not_before: "2030-01-01 10:00:00" }] };
  await playbook(localPlay(realm.connection, [task({ ...client, ...model })]));
  const exported = await realm.get(`/clients/${(await realm.client("billing")).id}/authz/resource-server/settings`);
  const variables = yamlFile({ text: JSON.stringify(exported) });
  const plays = localPlay(realm.connection, [
    task({ ...client, state: "gathered" }, { register: "billing" }),
    task("{{ billing.gathered | combine({'prune': true}) }}"),
    task({ ...client, authorizationSettings: "{{ text }}", prune: "yes" }),
  ]);
  expect(await ansibleCommand("ansible-playbook", [yamlFile(plays), "-e", `@${variables}`])).toMatchObject({
    status: 0,
    changed: 0,
  });
});
