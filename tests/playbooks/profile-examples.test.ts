import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { documentation as actionsPage } from "../../src/modules/authentication_required_actions/documentation.js";
import { documentation as profilePage } from "../../src/modules/userprofile/documentation.js";
import { environmentFor, localPlay, playbook } from "../support/ansible.js";
import { moduleIn } from "../support/module.js";
import { useRealm } from "../support/realm.js";

const realm = useRealm();
const create = (username, attributes) => realm.post("/users", { username, attributes });

test("examples/profile.yml can be reviewed and applied, and a second run is quiet", async () => {
  const env = environmentFor(realm.connection);
  const run = (...flags) =>
    playbook("examples/profile.yml", ["-e", `realm=${realm.name}`, "--diff", ...flags], { env });
  const review = await run("--check");
  expect(review.stdout).toContain("+profile attribute phone");
  expect([review.changed, (await run()).changed, (await run()).changed]).toEqual([2, 2, 0]);
  await create("reachable", { phone: "+49 30 123456" });
  await expect(create("unreachable", { phone: "123456" })).rejects.toThrow("Start with the country code.");
});

test("the examples of the manual and of ansible-doc run", async () => {
  const pages = { userprofile: profilePage, authentication_required_actions: actionsPage };
  for (const [name, { examples }] of Object.entries(pages)) {
    const manual = Array.from(
      readFileSync(`docs/modules/${name}.md`, "utf8").matchAll(/```yaml\n(.*?)```/gs),
      ([, text]) => text,
    );
    for (const task of [...manual, examples].flatMap((text) => parse(text))) {
      const { auth_username, auth_password, ...options } = task[`realmkit.keycloak.${name}`];
      await moduleIn(name, realm).succeed({ ...options, ...realm.connection });
    }
  }
  await expect(create("lawyer", { department: "legal" })).rejects.toThrow("400");
  const clerk = await realm.get(`/users/${await create("clerk", { department: "sales" })}`);
  expect(clerk.requiredActions).toEqual(["TERMS_AND_CONDITIONS"]);
});

test("a playbook for community.general runs with only the collection's name changed", async () => {
  await realm.put("/users/profile");
  const { realm: parent_id, ...connection } = realm.connection;
  const attribute = (name, validations, more = {}) => ({ name, display_name: `\${${name}}`, validations, ...more });
  const attributes = [
    attribute("username", {
      length: { min: 3, max: 255 },
      username_prohibited_characters: {},
      upUsernameNotIdnHomograph: {},
    }),
    attribute("email", { email: {} }, { required: { roles: ["user"] }, annotations: {}, multivalued: false }),
    attribute("born", { iso_date: {} }, { permissions: { view: ["admin", "user"], edit: [] }, group: "personal" }),
  ];
  const groups = [{ name: "personal", displayHeader: "Personal", annotations: {} }];
  const tasks = [
    {
      "realmkit.keycloak.keycloak_userprofile": {
        state: "present",
        parent_id,
        config: { kc_user_profile_config: [{ attributes, groups }] },
      },
      register: "profile",
    },
    {
      "realmkit.keycloak.keycloak_authentication_required_actions": {
        realm: realm.name,
        state: "present",
        required_actions: [
          { alias: "delete_account", providerId: "delete_account", enabled: true, defaultAction: false },
        ],
      },
      register: "actions",
    },
    {
      "ansible.builtin.assert": {
        that: [
          "profile.msg == 'Userprofile declarative-user-profile ' + ('created' if profile is changed else 'was in sync')",
          "profile.end_state.providerId == 'declarative-user-profile'",
          "(actions.end_state | selectattr('alias', 'eq', 'delete_account') | first).enabled",
        ],
      },
    },
  ];
  const run = async () => (await playbook(localPlay(connection, tasks))).changed;
  expect([await run(), await run()]).toEqual([2, 0]);
  const stored = (await realm.get("/users/profile")).attributes;
  expect(stored.map(({ validations }) => Object.keys(validations).sort())).toEqual([
    ["length", "up-username-not-idn-homograph", "username-prohibited-characters"],
    ["email"],
    ["iso-date"],
  ]);
});
