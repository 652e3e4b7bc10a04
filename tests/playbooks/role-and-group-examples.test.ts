import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { environmentFor, localPlay, playbook } from "../support/ansible.js";
import { QUICK_HASHING } from "../support/flows.js";
import { APP, newHolder, rolesInToken } from "../support/holders.js";
import { useRealm } from "../support/realm.js";

const realm = useRealm({ ...QUICK_HASHING, clients: [APP, { clientId: "billing" }] });

test("examples/roles-and-groups.yml can be reviewed, and a second run is quiet", async () => {
  const env = environmentFor(realm.connection);
  const run = (...flags) => playbook("examples/roles-and-groups.yml", ["-e", `realm=${realm.name}`, ...flags], { env });
  expect((await run("--check", "--diff")).output).toContain("+group /staff/finance");
  expect([(await run()).changed, (await run()).changed]).toEqual([2, 0]);
});

test("the manual's examples run, and give members their roles", async () => {
  const tasks = ["role", "group"].flatMap((name) => {
    const page = readFileSync(`docs/modules/${name}.md`, "utf8").replaceAll(/realm: shop/g, `realm: ${realm.name}`);
    return [...page.matchAll(/```yaml\n(.*?)```/gs)].flatMap(([, text]) => parse(text));
  });
  await playbook(localPlay(realm.connection, tasks));
  const member = await newHolder(realm, { groups: ["/staff/finance", "/support"] });
  expect(await rolesInToken(realm, member)).toEqual(["billing/approver", "clerk"]);
});

test("a playbook for community.general runs with only the collection's name changed", async () => {
  const tasks = [
    {
      "realmkit.keycloak.keycloak_role": {
        name: "legacy",
        description: "old",
        attributes: { one: 1, many: ["b", "a"] },
        composite: true,
        composites: [{ name: "view-profile", clientId: "account", state: "present" }, { name: "offline_access" }],
      },
      register: "role",
    },
    { "realmkit.keycloak.keycloak_group": { name: "top" }, register: "top" },
    {
      "realmkit.keycloak.keycloak_group": {
        name: "inner",
        parents: [{ id: "{{ top.end_state.id }}" }],
        attributes: { one: "x", many: ["b", "a"] },
      },
      register: "inner",
    },
    {
      "ansible.builtin.assert": {
        that: [
          "role.end_state.description == 'old' and role.proposed.name == 'legacy'",
          "role.end_state.composites | length == 2",
          "top.end_state.attributes == {} and top.end_state.subGroups == []",
          "inner.end_state.path == '/top/inner'",
          "inner.end_state.attributes == {'one': ['x'], 'many': ['b', 'a']}",
        ],
      },
    },
  ];
  const run = async () => (await playbook(localPlay(realm.connection, tasks))).changed;
  expect([await run(), await run()]).toEqual([3, 0]);
});
