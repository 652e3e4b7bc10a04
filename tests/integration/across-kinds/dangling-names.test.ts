// Flows, mappers and client policies hold other objects by name, and the server lets such a name go stale without a word.
import { expect, test } from "vitest";
import { protectedClient } from "../../support/authz.js";
import { port } from "../../support/definitions.js";
import { configured, hasRole, importedFlows, QUICK_HASHING, step, subFlow } from "../../support/flows.js";
import { APP } from "../../support/holders.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";

const mapper = (name, protocolMapper, config) => ({ name, protocol: "openid-connect", protocolMapper, config });
const hardcoded = (role) => mapper("always", "oidc-hardcoded-role-mapper", { role });
const audience = (clientId) => mapper("to", "oidc-audience-mapper", { "included.client.audience": clientId });
const provider = (alias) => ({
  alias,
  providerId: "oidc",
  enabled: false,
  config: { clientId: "us", authorizationUrl: `http://127.0.0.1:${port}/in`, tokenUrl: `http://127.0.0.1:${port}/t` },
});
const providerMapper = (alias, role) => ({
  name: "role",
  identityProviderAlias: alias,
  identityProviderMapper: "oidc-hardcoded-role-idp-mapper",
  config: { role },
});
const denial = (role) => [
  step("direct-grant-validate-username"),
  step("direct-grant-validate-password"),
  subFlow("bar", "CONDITIONAL", [hasRole("is barred", role), step("deny-access-authenticator")]),
];
const dangling = ({ warnings = [] }) => warnings.filter((warning) => warning.includes("pointing at nothing"));

const realm = useRealm({
  ...QUICK_HASHING,
  ...importedFlows({
    guarded: denial("hr.barred"),
    others: [
      configured("identity-provider-redirector", "to partner", { defaultProvider: "partner" }, "ALTERNATIVE"),
      subFlow("paying", "CONDITIONAL", [configured("conditional-client-scope", "pays", { client_scope: "pay" })]),
    ],
  }),
  directGrantFlow: "guarded",
  clients: [
    APP,
    { clientId: "hr", protocolMappers: [audience("hr")] },
    { clientId: "hr.old" },
    { clientId: "desk", protocolMappers: [audience("hr")] },
    { clientId: "archive", protocolMappers: [hardcoded("hr.old.reader")] },
  ],
  roles: { client: { hr: [{ name: "barred" }, { name: "old.reader" }], "hr.old": [{ name: "reader" }] } },
  groups: [{ name: "it", subGroups: [{ name: "admins" }] }],
  users: [{ ...person("mira"), clientRoles: { hr: ["barred"] } }],
  identityProviders: [provider("partner")],
  identityProviderMappers: [providerMapper("partner", "hr.barred")],
});
const run = (module, task, options = {}) => moduleIn(module, realm).succeed(task, options);

test("renaming a client lifts the denial of its role, and the flow is named", async () => {
  const task = { id: (await realm.client("hr")).id, client_id: "people", protocol_mappers: [audience("people")] };
  expect((await realm.logIn("mira", "mira-password")).status).not.toBe(200);
  const review = await run("client", task, { check: true });
  const applied = await run("client", task);

  expect((await realm.logIn("mira", "mira-password")).status).toBe(200);
  const [followed] = await realm.get("/identity-provider/instances/partner/mappers");
  expect(followed.config.role).toBe("people.barred");
  const warning =
    "Renaming client 'hr' to 'people' leaves these pointing at nothing: mapper 'to' of client 'desk'; step 'conditional-user-role' of flow 'guarded'.";
  expect([dangling(review), dangling(applied)]).toEqual([[warning], [warning]]);
});

test("what names a client, a scope, a provider or a group is named when that goes", async () => {
  const id = await realm.post("/client-scopes", { name: "pay", protocol: "openid-connect" });
  const conditions = [
    { condition: "client-scopes", configuration: { scopes: ["pay"], type: "Optional" } },
    { condition: "client-updater-source-groups", configuration: { groups: ["admins"] } },
  ];
  await realm.put("/client-policies/policies", { policies: [{ name: "strict", enabled: false, conditions }] });
  await realm.post("/clients", { clientId: "till", protocolMappers: [audience("desk")] });
  const review = async (module, task) => dangling(await run(module, task, { check: true })).join();

  const ofScope = "nothing: client policy 'strict'; step 'conditional-client-scope' of flow 'others'.";
  expect(await review("clientscope", { id, name: "payments" })).toContain(ofScope);
  expect(await review("clientscope", { name: "pay", state: "absent" })).toContain(ofScope);
  expect(await review("client", { client_id: "desk", state: "absent" })).toContain("mapper 'to' of client 'till'");
  expect(await review("identity_provider", { alias: "partner", state: "absent" })).toContain("of flow 'others'");
  const { id: groupId } = await realm.get("/group-by-path/it/admins");
  expect(await review("group", { id: groupId, name: "ops" })).toContain("client policy 'strict'");
  expect(await review("group", { path: "/it/ops", moved_from: "/it/admins" })).toBe("");
  expect(await review("group", { path: "/admins", moved_from: "/it/admins" })).toBe("");
});

test("a policy goes with its only client scope, and is named", async () => {
  await realm.post("/client-scopes", { name: "only", protocol: "openid-connect" });
  const api = await protectedClient(realm, { serviceAccountsEnabled: true, authorizationServicesEnabled: true });
  await api.import({
    policies: [{ name: "lone", type: "client-scope", config: { clientScopes: '[{"id": "only"}]' } }],
  });
  const { warnings } = await run("clientscope", { name: "only", state: "absent" });

  const policies = await realm.get(`/clients/${(await realm.client(api.clientId)).id}/authz/resource-server/policy`);
  expect(policies.map(({ name }) => name)).not.toContain("lone");
  expect(warnings.join()).toContain(`policy 'lone' of client '${api.clientId}' names nothing else`);
});

const withUninstalled = useRealm({
  ...importedFlows({ custom: [step("not-installed"), ...denial("barred")] }),
  roles: { realm: [{ name: "barred" }] },
});

test("a flow that the server cannot list, for lack of a provider, is searched too", async () => {
  const roles = moduleIn("role", withUninstalled);
  const review = await roles.succeed({ name: "barred", state: "absent" }, { check: true });
  expect(review.warnings.join()).toContain("flow 'custom'");
  await roles.succeed({ name: "banned", moved_from: "barred" });
  const { authenticatorConfig } = await withUninstalled.post("/partial-export");
  expect(authenticatorConfig.find(({ alias }) => alias === "is barred").config.condUserRole).toBe("banned");
});

const other = useRealm();

test("a definition that points everything at a new role prunes the old one without a warning", async () => {
  const definitionWith = (role) => ({
    roles: { realm: [{ name: role }] },
    ...importedFlows({ guarded: denial(role) }),
    clientScopes: [{ name: "extra", protocol: "openid-connect", protocolMappers: [hardcoded(role)] }],
    clients: [
      {
        clientId: "api",
        serviceAccountsEnabled: true,
        authorizationServicesEnabled: true,
        protocolMappers: [hardcoded(role)],
        authorizationSettings: {
          policies: [{ name: "holders", type: "role", config: { roles: JSON.stringify([{ id: role }]) } }],
        },
      },
    ],
    identityProviders: [provider("partner")],
    identityProviderMappers: [providerMapper("partner", role)],
    components: {
      "org.keycloak.storage.UserStorageProvider": [
        {
          name: "directory",
          providerId: "ldap",
          config: { enabled: ["false"], editMode: ["READ_ONLY"] },
          subComponents: {
            "org.keycloak.storage.ldap.mappers.LDAPStorageMapper": [
              { name: "role", providerId: "hardcoded-ldap-role-mapper", config: { role: [role] } },
            ],
          },
        },
      ],
    },
  });
  const config = moduleIn("realm_config", other);
  await config.succeed({ definition: definitionWith("old") });
  await other.post("/clients", { clientId: "undeclared", protocolMappers: [hardcoded("old")] });
  const proxy = await startProxy();
  const task = { definition: definitionWith("new"), prune: ["roles"], auth_keycloak_url: proxy.url };

  expect(dangling(await config.succeed(task, { check: true }))).toEqual([
    expect.stringContaining("role 'old' leaves these pointing at nothing: mapper 'always' of client 'undeclared'."),
  ]);
  expect(proxy.requests.filter(({ path }) => path.includes("/flows/browser/"))).toEqual([]);
  expect(dangling(await config.succeed({ ...task, prune: ["roles", "clients"] }))).toEqual([]);
});
