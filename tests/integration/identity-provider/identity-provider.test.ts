import { expect, test } from "vitest";
import { brokeredLogin } from "../../support/brokering.js";
import { Browser, webClient } from "../../support/browser.js";
import { QUICK_HASHING } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { person, useRealm } from "../../support/realm.js";
import { isAtLeast26, keycloak } from "../../support/server.js";

const MASK = "**********";
const SECRET = "s3cret-of-the-broker";
const realm = useRealm({
  organizationsEnabled: true,
  clients: [webClient("app"), { clientId: "app.v2" }],
  roles: { realm: [{ name: "staff" }], client: { "app.v2": [{ name: "read.all" }] } },
  groups: [{ name: "guests" }],
});
const redirectUris = [`${keycloak.url}/*`];
const upstream = useRealm({
  ...QUICK_HASHING,
  users: ["ann", "bob", "cem", "dea", "eli"].map((name) => person(name)),
  clients: [
    { clientId: "broker", secret: SECRET, redirectUris },
    {
      clientId: "saml-broker",
      protocol: "saml",
      redirectUris,
      attributes: { "saml.client.signature": "false", "saml.server.signature": "true" },
    },
  ],
});
const providers = moduleIn("identity_provider", realm);

const issuer = `${keycloak.url}/realms/${upstream.name}`;
const oidc = (alias, config = {}) => ({
  alias,
  provider_id: "oidc",
  config: {
    fromUrl: `${issuer}/.well-known/openid-configuration`,
    clientId: "broker",
    clientSecret: SECRET,
    ...config,
  },
});
const grant = (name, role) => ({ name, identityProviderMapper: "oidc-hardcoded-role-idp-mapper", config: { role } });
const stored = (alias) => realm.get(`/identity-provider/instances/${alias}`);
const userNamed = async (username) => (await realm.get(`/users?exact=true&username=${username}`))[0];

test("a provider from a discovery document logs people in, and its mappers give them roles and groups", async () => {
  const join = {
    name: "join",
    identityProviderMapper: "oidc-hardcoded-group-idp-mapper",
    config: { group: "/guests" },
  };
  const mappers = [grant("staff", "staff"), grant("read", "app.v2.read.all"), join];
  const { end_state } = await providers.converge({ ...oidc("first"), mappers });
  // Older servers add syncMode.
  const { syncMode: _, ...others } = end_state.config;
  const config = (await isAtLeast26(7)) ? end_state.config : others;
  expect(Object.keys(config).sort().join()).toBe(
    "authorizationUrl,clientId,clientSecret,issuer,jwksUrl,logoutUrl,tokenUrl,userInfoUrl",
  );
  expect([end_state.config.clientSecret, end_state.mappers.map(({ name }) => name)]).toEqual([
    MASK,
    ["join", "read", "staff"],
  ]);
  expect(await brokeredLogin(realm, "first", "ann")).toBe(true);
  const { id } = await userNamed("ann");
  const { realmMappings, clientMappings } = await realm.get(`/users/${id}/role-mappings`);
  expect(realmMappings).toContainEqual(expect.objectContaining({ name: "staff" }));
  expect(clientMappings["app.v2"].mappings).toMatchObject([{ name: "read.all" }]);
  expect(await realm.get(`/users/${id}/groups`)).toMatchObject([{ path: "/guests" }]);
  expect((await providers.succeed({ alias: "first", mappers: mappers.toReversed() })).changed).toBe(false);
});

test("what a task omits stays: the secret, flags, flows, mappers and an organization's link", async () => {
  const flow = "first broker login";
  const more = { enabled: false, trustEmail: true, firstBrokerLoginFlowAlias: flow, mappers: [grant("a", "staff")] };
  await providers.succeed({ ...oidc("kept", { prompt: "login" }), ...more });
  const organization = await realm.post("/organizations", { name: "org", domains: [{ name: "example.com" }] });
  // The server takes the alias as JSON, and the tests' client sends plain text as such.
  await realm.post(`/organizations/${organization}/identity-providers`, { toJSON: () => "kept" });
  await providers.succeed({ alias: "kept", config: { "kc.org.domain": "example.com" } });
  const before = await stored("kept");
  expect(before).toMatchObject({ organizationId: organization, config: { "kc.org.domain": "example.com" } });

  const { existing, end_state } = await providers.succeed({ alias: "kept", config: { prompt: "", guiOrder: 2 } });
  expect(await stored("kept")).toEqual({ ...before, config: { ...before.config, prompt: undefined, guiOrder: "2" } });
  expect([existing.enabled, end_state.mappers.length]).toEqual([false, 1]);

  await realm.delete(`/organizations/${organization}`);
  await providers.succeed({
    alias: "kept",
    enabled: true,
    firstBrokerLoginFlowAlias: "",
    config: { clientSecret: MASK },
  });
  expect((await stored("kept")).firstBrokerLoginFlowAlias).toBeUndefined();
  expect(await brokeredLogin(realm, "kept", "bob")).toBe(true);
});

test("a new secret is unverified, until password_key or rewrite_masked writes it", async () => {
  const withSecret = (clientSecret, more = {}) => providers.succeed({ ...oidc("rotated", { clientSecret }), ...more });
  const logsIn = () => brokeredLogin(realm, "rotated", "cem");
  const password_key = "s3cret-key-for-labels";
  await withSecret("s3cret-old", { password_key });
  expect(await withSecret(SECRET)).toMatchObject({ changed: false, unverified: ["config.clientSecret"] });
  expect(await logsIn()).toBe(false);
  expect((await withSecret(SECRET, { password_key })).diff.after).toContain("config.clientSecret: (hidden, changed)");
  expect(await logsIn()).toBe(true);
  expect(await withSecret(SECRET, { password_key })).toMatchObject({ changed: false, unverified: [], warnings: [] });
  await withSecret("s3cret-old", { rewrite_masked: true });
  expect(await logsIn()).toBe(false);
  // That write took the fingerprint along, or this run would take the secret for stored.
  expect((await withSecret(SECRET, { password_key })).changed).toBe(true);
});

test("an export's provider is taken as it is, and its mask never becomes the secret", async () => {
  const exported = {
    alias: "exported",
    internalId: "of-another-server",
    providerId: "github",
    updateProfileFirstLoginMode: "on",
    types: [],
    config: { clientId: "a", clientSecret: MASK, hideOnLoginPage: "true", baseUrl: issuer, apiUrl: issuer },
    mappers: [{ ...grant("a", "staff"), id: "of-another-server", identityProviderAlias: "exported" }],
  };
  expect((await providers.converge(exported)).warnings).toEqual([expect.stringContaining("there is none")]);
  const { config, hideOnLogin } = await stored("exported");
  expect([config.clientSecret, hideOnLogin]).toEqual([undefined, true]);
  const offersIt = async () => (await new Browser().open(realm, "app")).page.includes("broker/exported/login");
  expect(await offersIt()).toBe(false);
  await providers.succeed({ alias: "exported", hide_on_login: false });
  expect(await offersIt()).toBe(true);
});

test("a given list of mappers is exact, and each one's config merges", async () => {
  const list = async () =>
    Object.fromEntries((await realm.get("/identity-provider/instances/mapped/mappers")).map((one) => [one.name, one]));
  await providers.succeed({ ...oidc("mapped"), mappers: ["a", "b", "c"].map((name) => grant(name, "staff")) });
  const { a, b } = await list();
  const config = { attribute: "team", "attribute.value": "sales" };
  await providers.converge({
    alias: "mapped",
    mappers: [
      { id: a.id, name: "c", config: { syncMode: "FORCE" } },
      { name: "b", identityProviderMapper: "hardcoded-attribute-idp-mapper", config },
    ],
  });
  expect(await list()).toEqual({
    c: { ...a, name: "c", config: { role: "staff", syncMode: "FORCE" } },
    b: { ...b, identityProviderMapper: "hardcoded-attribute-idp-mapper", config },
  });
  await providers.succeed({ alias: "mapped", mappers: [] });
  expect(await list()).toEqual({});
});

test("a SAML provider from its metadata logs people in, and checks their signature", async () => {
  const config = { fromUrl: `${issuer}/protocol/saml/descriptor`, entityId: "saml-broker" };
  await providers.converge({ alias: "saml", provider_id: "saml", config });
  expect(await brokeredLogin(realm, "saml", "dea")).toBe(true);
  const { keys } = await realm.get("/keys");
  const signingCertificate = keys.find(({ algorithm }) => algorithm === "RS256").certificate;
  await providers.succeed({ alias: "saml", config: { ...config, signingCertificate } });
  expect(await brokeredLogin(realm, "saml", "dea")).toBe(false);
});

test("what the server would swallow, or refuse halfway, is refused at once", async () => {
  const { errors } = await providers.refuse({
    ...oidc("faulty", { syncMode: "force", validateSignature: true, pkceEnabled: true }),
    post_broker_login_flow_alias: "nope",
    mappers: [
      grant("a", "app.v2.read"),
      { name: "b", identityProviderMapper: "saml-role-idp-mapper" },
      { name: "c" },
      { id: "unknown" },
    ],
  });
  expect(errors.map((line) => line.split(":")[0]).sort()).toEqual([
    "config.pkceMethod",
    "config.syncMode",
    "config.validateSignature",
    "mappers[0].config.role",
    "mappers[1].identity_provider_mapper",
    "mappers[2].identity_provider_mapper",
    "mappers[3].id",
    "post_broker_login_flow_alias",
  ]);
  const stray = { ...grant("a", "staff"), identityProviderAlias: "first" };
  expect((await providers.refuse({ ...oidc("faulty"), mappers: [stray] })).msg).toContain("give the mapper to 'first'");
  for (const fromUrl of [issuer, `${issuer}/nothing`])
    expect((await providers.refuse(oidc("faulty", { fromUrl }))).msg).toContain("found no discovery document");
});

test("in check mode, an earlier task may create the provider that a task only adjusts", async () => {
  const task = { alias: "later", enabled: false };
  expect(await providers.succeed(task, { check: true })).toMatchObject({
    changed: true,
    warnings: [expect.stringContaining("earlier task")],
  });
  expect((await providers.refuse(task)).msg).toContain("provider_id: required");
});

test("deleting a provider tells how many links it cuts", async () => {
  await providers.succeed(oidc("doomed"));
  expect(await brokeredLogin(realm, "doomed", "eli")).toBe(true);
  const count = await realm.get("/users/count?idpAlias=doomed");
  const warnings = [expect.stringContaining(`cuts the links of up to ${count} user${count === 1 ? "," : "s,"}`)];
  for (const check of [true, false])
    expect(await providers.succeed({ alias: "doomed", state: "absent" }, { check })).toMatchObject({ warnings });
  await providers.succeed(oidc("doomed"));
  expect(await realm.get(`/users/${(await userNamed("eli")).id}/federated-identity`)).toEqual([]);
});

test("what is gathered makes the same provider in another realm, and names the secret that it lacks", async () => {
  const mappers = [grant("a", "offline_access")];
  await providers.succeed({ ...oidc("copied"), linkOnly: true, mappers, password_key: "s3cret-key-for-labels" });
  const { gathered, secrets } = await providers.succeed({ alias: "copied", state: "gathered" });
  expect([secrets, JSON.stringify(gathered).includes("realmkit")]).toEqual([["config.clientSecret"], false]);
  // biome-ignore lint/suspicious/noTemplateCurlyInString: the server's own placeholder
  const config = { ...gathered.config, clientSecret: "${vault.broker}" };
  const elsewhere = moduleIn("identity_provider", upstream);
  const copy = { ...gathered, realm: upstream.name, config };
  await elsewhere.succeed(copy);
  const original = await stored("copied");
  expect(await upstream.get("/identity-provider/instances/copied")).toEqual({
    ...original,
    internalId: expect.any(String),
    config: { ...original.config, clientSecret: config.clientSecret, "realmkit.fingerprint.clientSecret": undefined },
  });
  const again = await elsewhere.succeed({ alias: "copied", state: "gathered" });
  expect([again.gathered, again.secrets]).toEqual([copy, []]);
});

test("the least roles suffice, and what they hide is said", async () => {
  const task = { ...oidc("least"), mappers: [grant("a", "staff")] };
  const viewer = await realm.serviceAccount("viewer", ["view-identity-providers"]);
  const review = await providers.succeed({ ...task, ...viewer }, { check: true });
  expect(review.warnings).toEqual(
    [/manage-identity-providers/, /not checked.*view-realm/].map((one) => expect.stringMatching(one)),
  );
  const manager = await realm.serviceAccount("manager", ["manage-identity-providers"]);
  expect((await providers.succeed({ ...task, ...manager })).changes).toEqual(review.changes);
  const { warnings } = await providers.succeed({ alias: "least", state: "absent", ...manager });
  expect(warnings).toEqual([expect.stringContaining("counting them needs view-users")]);
});

test("yes is true; a key in snake_case and another type's mapper get a warning", async () => {
  const unverifiable = { validateSignature: "yes", useJwksUrl: "no" };
  expect((await providers.refuse(oidc("slips", unverifiable), { check: true })).msg).toContain("validateSignature");
  const mappers = [{ name: "login", identityProviderMapper: "github-user-attribute-mapper" }];
  const task = { ...oidc("slips", { pkceEnabled: "yes", pkceMethod: "S256", default_scope: "email" }), mappers };
  expect((await providers.converge(task)).warnings).toEqual([
    expect.stringMatching(/^config.default_scope: .*'defaultScope'/),
    expect.stringContaining("made for providers of type 'github'"),
  ]);
  expect((await stored("slips")).config.pkceEnabled).toBe("true");
});

test("a provider that comes to need a secret and has none gets a warning", async () => {
  const warningsOf = async (task) => (await providers.succeed(task)).warnings ?? [];
  const needsSecret = [expect.stringContaining("config.clientSecret: ")];
  const signing = oidc("signing", { clientSecret: "", clientAuthMethod: "private_key_jwt" });
  expect(await warningsOf(signing)).toEqual([]);
  expect(await warningsOf({ alias: "signing", config: { clientAuthMethod: "client_secret_jwt" } })).toEqual(
    needsSecret,
  );
  expect(await warningsOf({ alias: "signing", display_name: "As before" })).toEqual([]);
  expect(await warningsOf({ alias: "social", provider_id: "github", config: { clientId: "a" } })).toEqual(needsSecret);
});

test.skipIf(!(await isAtLeast26(6)))("two providers cannot take tokens of one issuer", async () => {
  const granting = (alias, name) => ({
    alias,
    providerId: "jwt-authorization-grant",
    config: { issuer: `${keycloak.url}/${name}` },
  });
  const config = moduleIn("realm_config", realm);
  const listing = (...identityProviders) => ({ definition: { identityProviders } });
  const twice = await config.refuse(listing(granting("a", "one"), granting("b", "one")));
  expect(twice.msg).toContain("identityProviders[1].config.issuer: provider 'a'");

  await config.succeed(listing(granting("a", "one")));
  expect((await providers.refuse(granting("b", "one"), { check: true })).msg).toContain("provider 'a'");
  await config.refuse(listing(granting("b", "one"), granting("a", "two")));
  await config.succeed(listing(granting("a", "two"), granting("b", "one")));
  await providers.succeed({ ...granting("c", "one"), enabled: false });
  await providers.refuse({ alias: "c", enabled: true });
});

test("deleting an organization's provider names the organization", async () => {
  await providers.succeed(oidc("partner"));
  const organization = await realm.post("/organizations", { name: "acme", domains: [{ name: "acme.example" }] });
  await realm.post(`/organizations/${organization}/identity-providers`, { toJSON: () => "partner" });
  const pruning = { definition: { identityProviders: [] }, prune: ["identity_providers"] };
  const { warnings } = await moduleIn("realm_config", realm).succeed(pruning, { check: true });
  expect(warnings).toContainEqual(expect.stringMatching(/'partner'.*organization 'acme'/));
});

test("a mapper's yes is true, and a secret under any key is not shown", async () => {
  const config = { attribute: "a", "allow.nullable.property": "yes", "api.key": "s3cret-of-the-mapper" };
  const result = await providers.converge({
    ...oidc("custom", { caseSensitiveOriginalUsername: "yes", signingPrivateKey: "s3cret-of-the-plugin" }),
    password_key: "a-key-of-sixteen-letters",
    mappers: [{ name: "a", identityProviderMapper: "oidc-user-attribute-idp-mapper", config }],
  });
  const gathering = await providers.succeed({ alias: "custom", state: "gathered" });
  expect(JSON.stringify([result, gathering])).not.toContain("s3cret");
  expect(gathering.secrets).toEqual(["config.clientSecret", "config.signingPrivateKey", "mappers[0].config.api.key"]);
  expect((await providers.succeed(result.end_state)).changes).toEqual([]);
  expect((await stored("custom")).config).toMatchObject({
    caseSensitiveOriginalUsername: "true",
    signingPrivateKey: "s3cret-of-the-plugin",
  });
  expect(await stored("custom/mappers")).toMatchObject([{ config: { ...config, "allow.nullable.property": "true" } }]);
});
