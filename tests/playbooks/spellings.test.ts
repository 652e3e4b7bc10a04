import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ansibleCommand, localPlay, playbook, scratchFolder, yamlFileWithLiterals } from "../support/ansible.js";
import { configured, subFlow } from "../support/flows.js";
import { useRealm } from "../support/realm.js";

const realm = useRealm();
const run = (tasks, flags = []) => playbook(yamlFileWithLiterals(localPlay(realm.connection, tasks)), flags);
const literals = (values) => Object.fromEntries(values.map((yaml, index) => [`key${index}`, `<<${yaml}>>`]));

/** YAML, and the text that a Python module's `type: str` makes of it. */
const TEXTS = [
  ["yes", "True"],
  ["false", "False"],
  ["1.0", "1.0"],
  ["1.10", "1.1"],
  ["0.00001", "1e-05"],
  ["1.0e+16", "1e+16"],
  [".inf", "inf"],
  ["-.inf", "-inf"],
  [".nan", "nan"],
  ["12345678901234567890123", "12345678901234567890123"],
  ["2030-01-31", "2030-01-31"],
  ["2030-01-31 09:00:00", "2030-01-31T09:00:00"],
  ["2030-01-31T09:00:00Z", "2030-01-31T09:00:00+00:00"],
  ["2030-01-31T09:00:00.5+02:00", "2030-01-31T09:00:00.500000+02:00"],
];
const [yamls, texts] = [TEXTS.map(([yaml]) => yaml), TEXTS.map(([, text]) => text)];

test("the expected texts are those that a Python module gets from this Ansible", async () => {
  const library = scratchFolder();
  writeFileSync(
    join(library, "echo_texts.py"),
    `#!/usr/bin/python
from ansible.module_utils.basic import AnsibleModule
module = AnsibleModule({"texts": {"type": "list", "elements": "str"}})
module.exit_json(msg="|".join(module.params["texts"]))
`,
  );
  const { stdout } = await run([{ echo_texts: { texts: yamls.map((yaml) => `<<${yaml}>>`) } }], ["-v", "-M", library]);
  expect(stdout).toContain(`"${texts.join("|")}"`);
});

describe.each([
  ["directly", {}],
  ["through Ansible", { async: 60, poll: 1 }],
])("started %s", (name, keywords) => {
  const username = name.replace(" ", "-").toLowerCase();

  test("text options are stored as a Python module stores them, and any YAML key is taken", async () => {
    await realm.put("/users/profile", { ...(await realm.get("/users/profile")), unmanagedAttributePolicy: "ENABLED" });
    const keys = {
      "<<2030-01-31>>": "day",
      "<<2030-01-31 09:00:00>>": "moment",
      "<<1.0>>": "float",
      "<<.inf>>": "all",
    };
    const listed = [{ name: "listed", values: ["<<true>>", "<<2.0>>"] }];
    const users = [
      { username, firstName: "<<1.0>>", attributes: { ...literals(yamls), ...keys } },
      { username: `${username}-2`, attributes: listed },
    ];
    await run([{ "realmkit.keycloak.user": { users }, ...keywords }]);
    const [first, second] = await realm.get(`/users?username=${username}&briefRepresentation=false`);
    expect(first.firstName).toBe("1.0");
    expect(first.attributes).toEqual({
      ...Object.fromEntries(texts.map((text, index) => [`key${index}`, [text]])),
      "2030-01-31": ["day"],
      "2030-01-31T09:00:00": ["moment"],
      "1.0": ["float"],
      Infinity: ["all"],
    });
    expect(second.attributes.listed.sort()).toEqual(["2.0", "True"]);
  });

  test("a free-form config keeps JSON's true", async () => {
    const config = { attribute_name: "<<2030-01-31 09:00:00>>", attribute_expected_value: "<<1.0>>", not: "<<yes>>" };
    const condition = { ...configured("conditional-user-attribute", name, config), requirement: "REQUIRED" };
    const authenticationExecutions = [subFlow(`${name} sub`, "CONDITIONAL", [condition])];
    await run([{ "realmkit.keycloak.authentication_v2": { alias: name, authenticationExecutions }, ...keywords }]);
    const [, { authenticationConfig }] = await realm.get(
      `/authentication/flows/${encodeURIComponent(name)}/executions`,
    );
    expect((await realm.get(`/authentication/config/${authenticationConfig}`)).config).toEqual({
      attribute_name: "2030-01-31T09:00:00",
      attribute_expected_value: "1.0",
      not: "true",
    });
  });
});

test("values that are parsed keep a form that their reader takes", async () => {
  const id = await realm.post("/clients", { clientId: "billing" });
  const policies = [{ name: "later", type: "time", not_before: "<<2030-01-31 09:00:00>>", hour: "<<9.0>>" }];
  await run([
    { "realmkit.keycloak.password_policy": { rules: { length: "<<12.0>>", not_username: "<<yes>>" } } },
    { "realmkit.keycloak.client_authz": { client_id: "billing", policies } },
  ]);
  expect((await realm.get()).passwordPolicy).toMatch(/^(?=.*length\(12\))(?=.*notUsername)/);
  const [stored] = await realm.get(`/clients/${id}/authz/resource-server/policy?name=later`);
  expect(stored.config).toMatchObject({ nbf: "2030-01-31 09:00:00", hour: "9" });
});

test.each(["abc", ".inf", "1.5"])("%s for a number is a mistake with a plain message", async (yaml) => {
  const tasks = [{ "realmkit.keycloak.password_policy": { rules: { length: `<<${yaml}>>` } } }];
  const { stdout } = await ansibleCommand("ansible-playbook", [
    yamlFileWithLiterals(localPlay(realm.connection, tasks)),
  ]);
  expect(stdout).toContain('"msg": "rules.length: must be a whole number."');
});

test("what 0.1.0 stored in its own spelling is no change, also beside a value that does change", async () => {
  await realm.put("/users/profile", { ...(await realm.get("/users/profile")), unmanagedAttributePolicy: "ENABLED" });
  await realm.post("/clients", { clientId: "spelt" });
  const tasks = ([flag, float, moment], other) => [
    {
      "realmkit.keycloak.user": {
        username: float,
        first_name: flag,
        last_name: other,
        attributes: { since: moment, flags: [flag, "Z"] },
        update_password: "on_change",
        password_key: "a-key-of-the-operator",
        credentials: [{ type: "password", value: moment }],
      },
    },
    {
      "realmkit.keycloak.authentication_v2": {
        alias: "spelt",
        description: flag,
        authenticationExecutions: [configured("deny-access-authenticator", "spelt", { denyErrorMessage: float })],
      },
    },
    {
      "realmkit.keycloak.client_authz": {
        client_id: "spelt",
        scopes: [float],
        resources: [{ name: "report", display_name: flag, scopes: [float], attributes: { flags: [flag, "Z"] } }],
      },
    },
  ];
  await run(tasks(["true", "100", "2030-01-31 09:00:00"], "Before"));
  const unquoted = ["<<yes>>", "<<100.0>>", "<<2030-01-31 09:00:00>>"];
  expect((await run(tasks(unquoted, "Before"))).changed).toBe(0);
  expect((await run(tasks(unquoted, "After"))).changed).toBe(1);
  expect(await realm.get("/users?username=100")).toMatchObject([
    { username: "100", firstName: "true", lastName: "After", attributes: { since: ["2030-01-31 09:00:00"] } },
  ]);
});
