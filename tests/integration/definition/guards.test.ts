// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the server's own placeholders
// Definitions with which realm_config could lose something, or lock someone out.
import { expect, onTestFinished, test } from "vitest";
import { claimsOf } from "../../support/clients.js";
import { exportOf, futureRealm } from "../../support/definitions.js";
import { hasRole, importedFlows, QUICK_HASHING, step, subFlow } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { killAfterWrite } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";
import { adminRequest, asServerAdmin } from "../../support/server.js";
import { personEntry, Slapd } from "../../support/slapd.js";

const FEDERATIONS = "org.keycloak.storage.UserStorageProvider";
const COOKIE = { authenticator: "auth-cookie", requirement: "ALTERNATIVE" };
const ADMIN = { "realm-management": ["realm-admin"] };
const realm = useRealm({
  ...QUICK_HASHING,
  roles: { realm: [{ name: "guard" }] },
  groups: [{ name: "ops", clientRoles: ADMIN }],
  users: [{ ...person("boss"), groups: ["/ops"] }],
  identityProviders: [{ alias: "github", providerId: "github", config: { clientId: "unused" } }],
});
const config = moduleIn("realm_config", realm);
const loggedInAs = (name) => ({
  auth_client_id: "admin-cli",
  auth_client_secret: null,
  auth_username: name,
  auth_password: `${name}-password`,
});

test.each(["**********", "${OPS_PASSWORD}"])("%s never becomes a user's password", async (value) => {
  await config.succeed({
    definition: { users: [person("boss", value), person("fresh", value)] },
    update_password: "always",
  });
  const attempts = [
    ["boss", "boss-password"],
    ["fresh", value],
    ["fresh", "**********"],
  ];
  const statuses = await Promise.all(
    attempts.map(async ([name, password]) => (await realm.logIn(name, password)).status === 200),
  );
  expect(statuses).toEqual([true, false, false]);
});

test("the dates of a secret's rotation are the server's own", async () => {
  const client = { clientId: "dated", attributes: { "client.secret.expiration.time": "1" } };
  await realm.post("/clients", { clientId: "dated" });
  expect((await config.succeed({ definition: { clients: [client] } })).changes).toEqual([]);
});

test.each([
  [
    {
      clients: [{ clientId: "a", serviceAccountsEnabled: true }],
      users: [{ serviceAccountClientId: "a", requiredActions: ["NOPE"] }],
    },
    "no required action 'NOPE'",
  ],
  [
    { clients: [{ clientId: "a" }], users: [{ serviceAccountClientId: "a", groups: ["/ops"] }] },
    "needs serviceAccountsEnabled",
  ],
  [
    importedFlows({ a: [subFlow("b", "CONDITIONAL", [hasRole("c", "guard"), step("auth-otp-form")])] }),
    "role 'guard' would be removed",
  ],
])("%j is refused before any write", async (definition, message) => {
  expect((await config.refuse({ definition, prune: ["roles"] })).msg).toContain(message);
});

test("a profile is gathered as what was changed in it, and what it omits stays", async () => {
  const [source, target] = [futureRealm(), futureRealm()];
  await source.config.succeed({ definition: {} });
  const builtIn = await source.realm.get("/users/profile");
  const gatherWith = async (changes) => {
    await source.realm.put("/users/profile", { ...builtIn, ...changes });
    return (await source.config.succeed({ state: "gathered" })).gathered.definition.userProfile;
  };
  const policy = { unmanagedAttributePolicy: "ADMIN_EDIT" };
  expect(await gatherWith(policy)).toEqual(policy);

  const [username, email, , lastName] = builtIn.attributes;
  const team = { name: "team", multivalued: true };
  const userProfile = await gatherWith({ attributes: [username, email, { name: "firstName" }, lastName, team] });
  const stripped = { name: "firstName", multivalued: false };
  expect(userProfile).toEqual({
    attributes: [{ name: "username" }, { name: "email" }, stripped, { name: "lastName" }, team],
  });

  await target.config.succeed({ definition: { userProfile: policy } });
  await target.config.converge({ definition: { userProfile } });
  expect(await target.realm.get("/users/profile")).toEqual({
    ...(await source.realm.get("/users/profile")),
    ...policy,
  });
});

test("check mode refuses a name that the server would give no new realm", async () => {
  const { errors } = await futureRealm().config.refuse({ realm: "our shop", definition: {} }, { check: true });
  expect(errors).toEqual([expect.stringMatching(/^realm: the server forbids spaces/)]);
});

test.each([
  ["true", "false"],
  ["yes", "no"],
])("%s and %s, as text, give the same plan as booleans", async (yes, no) => {
  const sound = {
    clients: [
      { clientId: "robot", serviceAccountsEnabled: true, publicClient: false },
      { clientId: "plain", authorizationServicesEnabled: false, authorizationSettings: { scopes: [{ name: "a" }] } },
    ],
    authenticationFlows: [
      { alias: "http challenge", topLevel: true, builtIn: true, authenticationExecutions: [COOKIE] },
      { alias: "stray", topLevel: false, authenticationExecutions: [COOKIE] },
    ],
    users: [{ serviceAccountClientId: "robot", enabled: true, emailVerified: false, totp: false }],
  };
  const withoutAccount = {
    clients: [{ clientId: "idle", serviceAccountsEnabled: false }],
    users: [{ serviceAccountClientId: "idle", email: "idle@example.org" }],
  };
  const asText = (definition) =>
    JSON.stringify(definition, (_key, value) => (value === true ? yes : value === false ? no : value));

  const { changes, skipped } = await config.succeed({ definition: sound }, { check: true });
  expect(await config.succeed({ definition: asText(sound) }, { check: true })).toMatchObject({ changes, skipped });
  expect((await config.refuse({ definition: asText(withoutAccount) })).errors).toEqual([
    expect.stringContaining("client 'idle' needs serviceAccountsEnabled: true"),
  ]);
});

test("a definition cannot take the admin role from the task's own account", async () => {
  const definition = { groups: [{ name: "ops", clientRoles: {} }] };
  expect((await config.refuse({ ...loggedInAs("boss"), definition })).msg).toContain("takes the role 'realm-admin'");
});

test("a mapper for a provider that is not listed leaves its other mappers", async () => {
  const mapper = (name) => ({
    name,
    identityProviderAlias: "github",
    identityProviderMapper: "oidc-hardcoded-role-idp-mapper",
    config: { role: "guard" },
  });
  for (const name of ["one", "two"]) await config.converge({ definition: { identityProviderMappers: [mapper(name)] } });
  expect(await realm.get("/identity-provider/instances/github/mappers")).toHaveLength(2);
});

test("a root URL never becomes a wildcard redirect, not even in a killed run or with authorization", async () => {
  const client = (clientId) => ({ clientId, rootUrl: "http://127.0.0.1", authorizationSettings: {} });
  await killAfterWrite(1, ({ url, signal }) =>
    config.run({ definition: { clients: [client("cut")] }, auth_keycloak_url: url }, { signal }),
  );
  await config.converge({ definition: { clients: [client("cut"), client("whole")] } });
  for (const name of ["cut", "whole"])
    expect(await realm.client(name)).toMatchObject({ rootUrl: "http://127.0.0.1", redirectUris: [] });
});

test("one run makes a public client confidential, and gives it a model whose role a group holds", async () => {
  await realm.post("/clients", { clientId: "api", publicClient: true });
  const client = {
    clientId: "api",
    publicClient: false,
    secret: "s3cret",
    authorizationSettings: { resources: [{ name: "a" }] },
  };
  await config.converge({
    definition: { clients: [client], groups: [{ name: "protectors", clientRoles: { api: ["uma_protection"] } }] },
  });
  expect((await claimsOf(realm, { client_id: "api", client_secret: "s3cret" })).resource_access.api.roles).toEqual([
    "uma_protection",
  ]);
});

test("a config that is used twice in one flow gets a copy, once", async () => {
  const guarded = (alias) => subFlow(alias, "CONDITIONAL", [hasRole("shared", "guard"), step("auth-otp-form")]);
  const definition = importedFlows({
    twice: [step("auth-username-password-form"), guarded("first"), guarded("second")],
  });
  expect((await config.converge({ definition })).warnings).toContainEqual(expect.stringContaining("'shared of twice'"));
});

test("where the email is the username, pruning keeps the declared people", async () => {
  const { config: other } = futureRealm();
  await other.converge({
    definition: { registrationEmailAsUsername: true, users: [person("mira")] },
    prune: ["users"],
  });
});

test("local users stay out of a new writable directory, and pruning keeps the directory of the task's account", async () => {
  const directory = await new Slapd().create([personEntry("chief", { givenName: "Chief" })]);
  onTestFinished(() => directory.remove());
  const { realm: own, config: other } = futureRealm();
  const people = {
    name: "people",
    providerId: "ldap",
    config: directory.config({ editMode: "WRITABLE", syncRegistrations: "true" }),
  };
  await other.succeed({
    definition: { enabled: true, components: { [FEDERATIONS]: [people] }, users: [person("local")] },
  });
  expect([await directory.search("(uid=local)"), (await own.logIn("local", "local-password")).status]).toEqual([
    "",
    200,
  ]);

  await other.converge({ definition: { users: [{ username: "chief", clientRoles: ADMIN }] } });
  const asChief = { auth_realm: own.name, auth_username: "chief", auth_password: "chief-password" };
  const { changes, skipped } = await other.succeed({ ...asChief, definition: {}, prune: true });
  expect([changes, skipped]).toEqual([[], [expect.objectContaining({ kind: "federation", name: "people" })]]);
});

// Master's export can fail while another test file deletes its realm.
test("an export of another server's master can be reviewed", { retry: 2 }, async () => {
  const exported = await exportOf({ post: (path) => adminRequest("POST", `/realms/master${path}`) });
  const foreign = JSON.stringify(exported).replaceAll(realm.name, "elsewhere");
  const { skipped } = await config.succeed(
    { ...asServerAdmin, auth_client_id: null, auth_client_secret: null, realm: "master", definition: foreign },
    { check: true },
  );
  expect(skipped).toContainEqual(expect.objectContaining({ kind: "admin client", name: "elsewhere-realm" }));
});
