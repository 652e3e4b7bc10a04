// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the server's own placeholders
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { claimsOf, withoutCopiedKey } from "../../support/clients.js";
import { claim, comparable, exportOf, futureRealm, shop } from "../../support/definitions.js";
import { cookieOr, importedFlows, step } from "../../support/flows.js";
import { everyLogin } from "../../support/logins.js";
import { moduleIn } from "../../support/module.js";
import { requestsOfUnchanged, startProxy } from "../../support/proxy.js";
import { person, TestRealm, useRealm } from "../../support/realm.js";
import { asServerAdmin, isAtLeast26, requestToken } from "../../support/server.js";

const MIRA = { grant_type: "password", client_id: "kiosk", username: "mira", password: "mira-password" };
const namesIn = (skipped) => skipped.map(({ kind, name }) => `${kind} ${name}`);

// A new realm is planned and gathered against one of 26.7. Those of older servers differ in their built-in objects.
const isRecordedVersion = await isAtLeast26(7);
const BUILT_IN_KINDS = ["client registration policy", "client scope", "flow"];

async function create(module, task) {
  if (isRecordedVersion) return module.converge(task);
  await module.succeed(task);
  expect((await module.succeed(task)).changes).toEqual([]);
}

describe("a whole realm", () => {
  const source = new TestRealm();
  source.connection = { ...asServerAdmin, realm: source.name };
  const config = moduleIn("realm_config", source);
  let created;
  beforeAll(async () => {
    created = await config.converge({ definition: shop() });
  });
  afterAll(source.remove);

  test("is created as check mode foretold, and works", async () => {
    expect(created.msg).toMatch(/^Realm '.*': \d+ created, \d+ changed, 0 removed$/);
    expect(JSON.stringify(created)).not.toMatch(/s3cret|earlier task/);
    expect(await claimsOf(source, MIRA)).toMatchObject({
      till: "7",
      orders: "all",
      realm_access: { roles: ["clerk"] },
    });
    expect(await everyLogin(source, "kiosk", "mira")).toEqual([["username", "password"]]);
    const account = await claimsOf(source, { client_id: "billing", client_secret: "s3cret-of-billing" });
    expect(account.resource_access["realm-management"].roles).toContain("view-users");
    const grant = {
      grant_type: "urn:ietf:params:oauth:grant-type:uma-ticket",
      audience: "billing",
      response_mode: "decision",
    };
    const asBilling = { client_id: "billing", client_secret: "s3cret-of-billing", permission: "invoice" };
    expect(await requestToken(source.name, { ...grant, ...asBilling })).toMatchObject({ result: true });
  });

  test("its own export changes nothing, and the masks in it keep the secrets", async () => {
    const result = await config.succeed({ definition: JSON.stringify(await exportOf(source)), prune: true });
    expect([result.changes, result.skipped]).toEqual([[], []]);
    expect((await source.client("billing")).secret).toBe("s3cret-of-billing");
  });

  test("its export makes the same realm under another name, and no mask is stored", async () => {
    const { realm, config: other } = futureRealm();
    const proxy = await startProxy();
    await create(other, { definition: await exportOf(source), auth_keycloak_url: proxy.url });
    expect(await comparable(realm)).toEqual(await comparable(source));
    expect(await claimsOf(realm, { client_id: "billing", client_secret: "**********" })).toBeUndefined();
    expect(proxy.writes().filter(({ body }) => body.includes("**********"))).toEqual([]);
  });

  test("gathers without ids, secrets or people, the same each time, and that makes the same realm", async () => {
    const { gathered, secrets, skipped } = await config.succeed({ state: "gathered" });
    const text = stringify(gathered.definition);
    expect(text).not.toMatch(/s3cret|\*{10}|no_log|mira|[\da-f]{8}-[\da-f]{4}-|PRIVATE|private\.key: \S{9}/);
    expect(isRecordedVersion ? skipped : skipped.filter(({ kind }) => !BUILT_IN_KINDS.includes(kind))).toEqual([]);
    expect(secrets).toEqual([
      "clients[billing].secret",
      "clients[http://127.0.0.1/wiki].attributes.saml.signing.private.key",
      "identityProviders[partner].config.clientSecret",
      "smtpServer.password",
    ]);
    expect((await config.succeed({ definition: text, prune: true })).changes).toEqual([]);

    const { realm, config: other } = futureRealm();
    await create(other, { definition: text });
    expect(await comparable(realm)).toEqual(await comparable(source));
    const again = (await other.succeed({ state: "gathered" })).gathered.definition;
    expect(withoutCopiedKey(stringify(again).replaceAll(realm.name, source.name))).toBe(withoutCopiedKey(text));
  });
});

describe("in a realm that exists", () => {
  const realm = useRealm({ roles: { realm: [{ name: "clerk" }] } });
  const config = moduleIn("realm_config", realm);

  test.each([false, true])(
    "every mistake that needs the server comes at once with its path (check mode: %s)",
    async (check) => {
      const definition = {
        browserFlow: "nowhere",
        ...importedFlows({ own: [step("auth-cooky")] }),
        clientScopes: [{ name: "for-saml", protocol: "saml" }],
        clients: [
          { clientId: "a", defaultClientScopes: ["emial", "for-saml"] },
          { clientId: "b", authenticationFlowBindingOverrides: { browser: "ownn" } },
        ],
        roles: { realm: [{ name: "fresh" }] },
        groups: [{ name: "a", subGroups: [{ name: "b", realmRoles: ["fresj"] }] }],
        scopeMappings: [{ client: "a", roles: ["clerc"] }],
        users: [{ username: "ada", groups: ["/a/c"] }],
      };
      for (const module of [config, futureRealm().config]) {
        const { errors } = await module.refuse({ definition }, { check });
        expect(errors.map((line) => line.split(": ")[0].replace(/\[\d\]$/, "")).sort()).toEqual([
          "definition.authenticationFlows[0].authenticationExecutions[0].authenticator",
          "definition.browserFlow",
          "definition.clients[0].defaultClientScopes",
          "definition.clients[0].defaultClientScopes",
          "definition.clients[1].authenticationFlowBindingOverrides.browser",
          "definition.groups[0].subGroups[0].realmRoles",
          "definition.scopeMappings[0].roles",
          "definition.users[0].groups",
        ]);
        expect(errors).toContainEqual(expect.stringContaining("Did you mean 'fresh'?"));
      }
    },
  );

  test("a given list is exact, and what is omitted stays", async () => {
    const client = { clientId: "shop", secret: "s3cret", serviceAccountsEnabled: true };
    const token = () => claimsOf(realm, { client_id: "shop", client_secret: "s3cret" });
    const mappers = [claim("one", "1"), claim("two", "2")];
    const account = (realmRoles) => [{ serviceAccountClientId: "shop", realmRoles }];
    await config.converge({
      definition: { clients: [{ ...client, protocolMappers: mappers }], users: account(["clerk"]) },
    });
    await config.converge({ definition: { clients: [{ clientId: "shop", defaultClientScopes: ["roles"] }] } });
    expect(await token()).toMatchObject({ one: "1", two: "2", scope: "", realm_access: { roles: ["clerk"] } });
    await config.converge({
      definition: { clients: [{ clientId: "shop", protocolMappers: [mappers[0]] }], users: account([]) },
    });
    const { one, two, realm_access } = await token();
    expect([one, two, realm_access]).toEqual(["1", undefined, undefined]);
  });

  test("a new client that says nothing is confidential, as in the server's import", async () => {
    await config.converge({
      definition: { clients: [{ clientId: "quiet", protocol: "openid-connect", rootUrl: "http://127.0.0.1" }] },
    });
    expect(await realm.client("quiet")).toMatchObject({
      publicClient: false,
      directAccessGrantsEnabled: false,
      redirectUris: [],
    });
  });

  test("a placeholder stays text, but is never stored as a secret", async () => {
    const clients = [
      {
        clientId: "placed",
        name: "${client_account}",
        rootUrl: "${authBaseUrl}",
        redirectUris: ["/a"],
        secret: "${SHOP_SECRET}",
      },
    ];
    const { warnings } = await config.converge({ definition: { clients } });
    expect(warnings).toEqual([expect.stringContaining("definition.clients[0].secret: this placeholder")]);
    const { name, rootUrl, secret } = await realm.client("placed");
    expect([name, rootUrl, secret.includes("SHOP")]).toEqual(["${client_account}", "${authBaseUrl}", false]);
  });

  test("what it does not manage is named, and the rest is carried out", async () => {
    const exported = await exportOf(realm);
    exported.authenticationFlows.find(({ alias }) => alias === "browser").authenticationExecutions[0].requirement =
      "DISABLED";
    exported.components["org.keycloak.keys.KeyProvider"].push({
      name: "own",
      providerId: "rsa",
      config: { privateKey: ["s3cret"] },
    });
    const definition = { ...exported, displayName: "Carried out", organizations: [{ name: "acme" }], holograms: true };
    const result = await config.succeed({ definition });
    expect(namesIn(result.skipped)).toEqual(["flow browser", "key own", "organization acme", "setting holograms"]);
    for (const { name } of result.skipped) expect(result.warnings).toContainEqual(expect.stringContaining(`'${name}'`));
    expect(JSON.stringify(result)).not.toContain("s3cret");
    expect(result.changes).toEqual([{ action: "update", kind: "realm", name: realm.name }]);
  });

  test("an unchanged realm takes one request, however many clients, roles and groups it has", async () => {
    const names = Array.from({ length: 12 }, (_, index) => `many${index}`);
    const definition = {
      clients: names.map((clientId) => ({ clientId, protocolMappers: [claim("a", "b")] })),
      roles: { realm: names.map((name) => ({ name })) },
      groups: names.map((name) => ({ name, realmRoles: [name] })),
      scopeMappings: names.map((client) => ({ client, roles: [client] })),
    };
    await config.converge({ definition });
    expect(await requestsOfUnchanged(config, { definition })).toHaveLength(1);
  });

  test("an account that may only view is told what it needs", async () => {
    const viewer = await realm.serviceAccount("viewer", ["view-realm", "view-clients", "view-users"]);
    expect((await config.refuse({ ...viewer, definition: {} }, { check: true })).msg).toContain("needs the role");
  });
});

describe("prune", () => {
  const realm = useRealm({
    roles: {
      realm: [
        { name: "old" },
        { name: "kept" },
        { name: "admins", composite: true, composites: { client: { "realm-management": ["realm-admin"] } } },
      ],
    },
    groups: [
      { name: "old", subGroups: [{ name: "deep" }] },
      { name: "ops", realmRoles: ["admins"] },
    ],
    clients: [{ clientId: "old" }],
    identityProviders: [{ alias: "old", providerId: "github", config: { clientId: "unused" } }],
    users: [person("leaver"), { ...person("boss"), groups: ["/ops"] }],
  });
  const config = moduleIn("realm_config", realm);
  const asBoss = {
    auth_client_id: "admin-cli",
    auth_client_secret: null,
    auth_username: "boss",
    auth_password: "boss-password",
  };

  test("refuses to remove what the definition refers to, or a flow that stays bound", async () => {
    const flows = importedFlows({ old: cookieOr("old forms", step("auth-username-password-form")) });
    await config.converge({ definition: { ...flows, browserFlow: "old", clientScopes: [{ name: "old" }] } });
    const { errors } = await config.refuse({
      definition: { groups: [{ name: "ops", realmRoles: ["admins", "old"] }] },
      prune: ["roles", "flows"],
    });
    expect(errors).toContain("prune: role 'old' would be removed, but the definition refers to it. Declare it.");
    expect(errors).toContainEqual(expect.stringContaining("flow 'old' would be removed, but stays in use"));
  });

  test("removes last, and keeps built-in objects, people and the task's own client", async () => {
    const definition = {
      browserFlow: "browser",
      roles: { realm: [{ name: "kept" }, { name: "admins" }] },
      groups: [{ name: "ops" }],
    };
    const { changes, counts, skipped } = await config.converge({ definition, prune: true });
    expect(changes.map(({ action }) => action).join()).toMatch(/^update(,delete)+$/);
    const { clients, roles, groups, identityProviders, clientScopes, authenticationFlows } = await exportOf(realm);
    expect(JSON.stringify([clients, roles, groups, identityProviders, clientScopes, authenticationFlows])).not.toMatch(
      /"old\b/,
    );
    expect([counts.removed, namesIn(skipped)]).toEqual([6, ["client ansible"]]);
    expect((await realm.logIn("leaver", "leaver-password")).status).toBe(200);
  });

  test("keeps a person's own account, and the group and role that make it an admin", async () => {
    const { skipped } = await config.converge({ ...asBoss, definition: {}, prune: ["users", "groups", "roles"] });
    expect(namesIn(skipped)).toEqual(["group /ops", "role admins", "user boss"]);
    expect((await realm.logIn("leaver", "leaver-password")).status).not.toBe(200);
  });
});

test("a new realm gathers to its name, and a change in the console to a few lines", async () => {
  const { realm, config } = futureRealm();
  await config.converge({ definition: {} });
  const gather = async () => (await config.succeed({ state: "gathered" })).gathered.definition;
  const initial = await gather();
  if (await isAtLeast26(7)) expect(initial).toEqual({ realm: realm.name, defaultsVersion: "26.7" });
  const account = await realm.client("account");
  await realm.put(`/clients/${account.id}`, { ...account, consentRequired: true });
  expect((await gather()).clients).toContainEqual(
    expect.objectContaining({ clientId: "account", consentRequired: true }),
  );
});

test("an export of Keycloak 18 gives a realm whose tokens and admin console work", async () => {
  const { realm, config } = futureRealm();
  const builtIn = (alias, authenticator) => ({
    alias,
    builtIn: true,
    topLevel: true,
    providerId: "basic-flow",
    authenticationExecutions: [{ authenticator, requirement: "REQUIRED" }],
  });
  const scopes = { defaultClientScopes: ["web-origins", "acr", "profile", "roles", "email"] };
  const definition = {
    id: "Old",
    realm: "Old",
    enabled: true,
    keycloakVersion: "18.0.2",
    defaultRole: { id: "1", name: "default-roles-old", containerId: "Old" },
    roles: {
      realm: [
        { id: "1", name: "default-roles-old", composite: true, composites: { realm: ["customer"] } },
        { id: "2", name: "customer" },
      ],
      client: {
        "realm-management": [
          { name: "realm-admin", composite: true, composites: { client: { "realm-management": ["view-users"] } } },
        ],
      },
    },
    clients: [
      { id: "3", clientId: "account", baseUrl: "/realms/Old/account/", redirectUris: ["/realms/Old/account/*"] },
      { clientId: "realm-management", bearerOnly: true, optionalClientScopes: ["phone"] },
      { id: "4", clientId: "admin-cli", fullScopeAllowed: false, ...scopes },
      {
        id: "5",
        clientId: "kiosk",
        publicClient: true,
        directAccessGrantsEnabled: true,
        ...scopes,
        authenticationFlowBindingOverrides: { browser: "6" },
      },
    ],
    authenticationFlows: [
      builtIn("http challenge", "basic-auth"),
      { ...builtIn("plain", "auth-username-password-form"), id: "6", builtIn: false },
      {
        alias: "join",
        topLevel: true,
        providerId: "basic-flow",
        authenticationExecutions: [
          { authenticator: "registration-page-form", flowAlias: "join form", requirement: "REQUIRED" },
        ],
      },
      {
        alias: "join form",
        topLevel: false,
        providerId: "form-flow",
        authenticationExecutions: ["registration-user-creation", "registration-profile-action"].map(
          (authenticator) => ({ authenticator, requirement: "REQUIRED" }),
        ),
      },
    ],
    requiredActions: [
      { alias: "terms_and_conditions", providerId: "terms_and_conditions", name: "Terms", enabled: false },
    ],
    users: [
      {
        ...person("mira"),
        id: "7",
        attributes: { desk: ["4"] },
        realmRoles: ["default-roles-old"],
        clientRoles: { "realm-management": ["realm-admin"] },
      },
    ],
  };
  const { skipped } = await config.converge({ definition });
  expect(namesIn(skipped)).toEqual([
    "admin client realm-management",
    "admin role realm-management: realm-admin",
    "flow http challenge",
  ]);
  expect(await claimsOf(realm, MIRA)).toMatchObject({
    sub: expect.any(String),
    realm_access: { roles: expect.arrayContaining(["customer"]) },
  });
  expect((await realm.client("account")).redirectUris).toEqual([`/realms/${realm.name}/account/*`]);
  await config.succeed({
    auth_realm: realm.name,
    auth_username: "mira",
    auth_password: "mira-password",
    state: "gathered",
  });
});
