// The server's own import judges what an export means.
import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { comparable, exportOf, futureRealm } from "../../support/definitions.js";
import { QUICK_HASHING } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { useRealm } from "../../support/realm.js";
import { adminRequest, isAtLeast26 } from "../../support/server.js";
import { storedUser } from "../../support/users.js";

const hasEveryUpgrade = await isAtLeast26(7);
const namesIn = (skipped) => skipped.map(({ kind, name }) => `${kind} ${name}`);
const source = useRealm();

/** A new realm's export as Keycloak 20 would have made it, with what only an import takes. */
async function olderExport() {
  const newer = /^(basic|service_account|AuthnContextClassRef|(saml_)?organization|\w+-organizations)$/;
  const isOld = (item) => !newer.test(item?.name ?? item);
  const withoutIds = JSON.stringify(await exportOf(source), (key, value) => {
    if (["id", "containerId"].includes(key)) return undefined;
    return Array.isArray(value) ? value.filter(isOld) : value;
  });
  const { authenticationFlows, authenticatorConfig, components, ...stock } = JSON.parse(withoutIds);
  const priorities = { CONFIGURE_TOTP: 10, UPDATE_PASSWORD: 30, UPDATE_PROFILE: 40, VERIFY_EMAIL: 50 };
  const { ansible, ...clientRoles } = stock.roles.client;
  const builtIn = stock.clients.filter(({ clientId }) => clientId !== "ansible");
  Object.assign(
    builtIn.find(({ clientId }) => clientId === "admin-cli"),
    { fullScopeAllowed: false, attributes: {} },
  );
  const scopes = { defaultClientScopes: ["role_list", "profile", "gone"], optionalClientScopes: [] };
  return {
    ...stock,
    ...QUICK_HASHING,
    keycloakVersion: "20.0.5",
    adminTheme: "rh-sso",
    requiredActions: Object.entries(priorities).map(([alias, priority]) => {
      return { alias, providerId: alias, name: alias, enabled: true, defaultAction: priority === 40, priority };
    }),
    roles: { ...stock.roles, client: { ...clientRoles, robot: [{ name: "uma_protection" }] } },
    groups: [{ name: "all", realmRoles: ["member"] }],
    defaultGroups: ["/all"],
    clients: [
      ...builtIn,
      { clientId: "robot", serviceAccountsEnabled: true, attributes: {}, ...scopes },
      {
        clientId: "wiki",
        protocol: "saml",
        attributes: { "saml.encrypt": "true" },
        ...scopes,
      },
    ],
    oauthClients: [{ name: "early", directGrantsOnly: true, attributes: {} }],
    users: [
      { id: randomUUID(), username: "visitor", enabled: true, realmRoles: ["guest"] },
      {
        id: randomUUID(),
        username: "service-account-robot",
        enabled: true,
        serviceAccountClientId: "robot",
        clientRoles: { robot: ["uma_protection"] },
      },
    ],
  };
}

const named = (exported, { name }) => JSON.parse(JSON.stringify(exported).replaceAll(source.name, name));

/** Without what the server adds to whatever is not imported, and the parts that the export leaves to the server. */
async function asImported(realm) {
  const { authenticationFlows, authenticatorConfig, ...exported } = await comparable(realm);
  const isAdded = (key, value) => /^(userinfo|saml\.signing)\./.test(key) || value === "service_account";
  const clients = exported.clients.filter(({ clientId }) => clientId !== "realm-management");
  return JSON.parse(
    JSON.stringify({ ...exported, clients, components: undefined }, (key, value) => {
      if (isAdded(key, value)) return undefined;
      return Array.isArray(value) ? value.filter((one) => !isAdded("", one)) : value;
    }),
  );
}

test("an older export changes nothing in its import, and makes the same realm", async () => {
  const [imported, made] = [futureRealm(), futureRealm()];
  const exported = await olderExport();
  const definition = named(exported, imported.realm);
  await adminRequest("POST", "/realms", definition);

  for (const options of [{}, { prune: true, exact: true }]) {
    const review = await imported.config.succeed({ definition, ...options }, { check: true });
    expect(review.changes, JSON.stringify(review.diff)).toEqual([]);
    expect(namesIn(review.skipped)).toEqual([]);
    expect(review.warnings).toContainEqual(expect.stringMatching(/clients\[6\].defaultClientScopes: .*'role_list'/));
  }
  const [expected, visitor] = [await asImported(imported.realm), await storedUser(imported.realm, "visitor")];
  const profile = await imported.realm.get("/users/profile");
  const { gathered } = await imported.config.succeed({ state: "gathered" });
  expect(gathered.definition.roles.client.robot).toEqual([{ name: "uma_protection" }]);
  expect(gathered.definition.users).toMatchObject([{ clientRoles: { robot: ["uma_protection"] } }]);
  // The import has upgraded this realm, and the law of exact holds in it.
  const upgraded = await comparable(imported.realm);
  const basic = (await imported.realm.get("/client-scopes")).find(({ name }) => name === "basic");
  await imported.realm.delete(`/client-scopes/${basic.id}`);
  await imported.realm.put("", { registrationAllowed: true });
  await imported.config.converge({ definition: gathered.definition, exact: true, prune: true });
  expect(await comparable(imported.realm)).toEqual(upgraded);
  // Users' ids are unique on the whole server.
  await imported.realm.remove();

  const { warnings, skipped } = await made.config.succeed({ definition });
  expect(warnings).toContainEqual(expect.stringMatching(/users\[0\]: .* role 'guest'/));
  expect(warnings.join()).not.toMatch(/another id|Unregistering|Deleting/);
  expect(namesIn(skipped)).toEqual([]);
  if (hasEveryUpgrade) expect(await asImported(made.realm)).toEqual(expected);
  expect(await made.realm.get("/users/profile")).toEqual(profile);
  const { id, roles, groups, requiredActions } = visitor;
  expect(await storedUser(made.realm, "visitor")).toMatchObject({ id, roles, groups, requiredActions });
  expect(await storedUser(made.realm, "service-account-robot")).toMatchObject({
    id: exported.users[1].id,
    roles: ["robot/uma_protection"],
  });
});

describe("in a realm that exists", () => {
  const realm = useRealm({ groups: [{ name: "all" }], defaultGroups: ["/all"] });
  const config = moduleIn("realm_config", realm);

  test("a new user keeps its id unless that is taken, and the diff shows the defaults that it gets", async () => {
    const action = await realm.get("/authentication/required-actions/UPDATE_PROFILE");
    await realm.put("/authentication/required-actions/UPDATE_PROFILE", { ...action, defaultAction: true });
    const [free, elsewhere] = [randomUUID(), await source.post("/users", { username: "other" })];
    const here = await realm.post("/users", { username: "renamed" });
    const users = Object.entries({ free, elsewhere, here }).map(([username, id]) => ({ username, id }));
    const { warnings, diff } = await config.converge({ definition: { users } });

    expect(warnings).toContainEqual(expect.stringContaining("users: 'elsewhere', 'here' got another id"));
    expect(JSON.stringify(diff)).toContain(`default-roles-${realm.name}`);
    const defaults = { roles: ["default-roles"], groups: ["/all"], requiredActions: ["UPDATE_PROFILE"] };
    expect(await storedUser(realm, "free")).toMatchObject({ id: free, ...defaults });
    expect(await storedUser(realm, "here")).toMatchObject(defaults);
    expect(await storedUser(realm, "renamed")).toMatchObject({ id: here });
  });

  test("an old key is taken or named with its successor, and a mistake in it can be found", async () => {
    const old = { clientTemplates: [{ name: "base" }], userFederationMappers: [], realmCacheEnabled: true };
    const { skipped } = await config.succeed({ definition: old });
    expect(skipped).toMatchObject([{ name: "clientTemplates", reason: expect.stringContaining("clientScopes") }]);

    const definition = { clients: [{ clientId: "new" }], applications: [{ name: "old", enabled: "maybe" }] };
    const { errors, warnings } = await config.refuse({ definition });
    expect(errors).toEqual([expect.stringContaining("clients[1].enabled")]);
    expect(warnings).toEqual([expect.stringMatching(/applications: .* clients\[1\]/)]);
  });
});

test("gathering an odd import names what a new realm would refuse, and no admin permissions where there are none", async () => {
  const { realm, config } = futureRealm();
  const mapper = { name: "own", protocol: "openid-connect", protocolMapper: "uninstalled-mapper", config: {} };
  const definition = {
    realm: realm.name,
    keycloakVersion: "26.0.8",
    ...(hasEveryUpgrade && { adminPermissionsEnabled: true }),
    clients: [{ clientId: "shop", serviceAccountsEnabled: false, protocolMappers: [mapper] }],
    users: [{ username: "service-account-shop", serviceAccountClientId: "shop", realmRoles: ["offline_access"] }],
  };
  await adminRequest("POST", "/realms", definition);
  expect((await config.succeed({ definition }, { check: true })).changes).toEqual([]);

  const { skipped } = await config.succeed({ state: "gathered" });
  expect(skipped.filter(({ kind }) => ["setting", "admin permissions"].includes(kind))).toMatchObject([
    { name: expect.stringMatching(/^clients.*protocolMapper$/), reason: expect.stringContaining("uninstalled-mapper") },
  ]);
});
