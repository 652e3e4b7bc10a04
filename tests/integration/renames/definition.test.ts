import { beforeAll, expect, test } from "vitest";
import { exportOf, planOf, port } from "../../support/definitions.js";
import { moduleIn } from "../../support/module.js";
import { requestsOfUnchanged } from "../../support/proxy.js";
import { useRealm, VIEW_ROLES } from "../../support/realm.js";
import { admitted, claimsOf, hasAllConditions, mapper, NEW, OLD, objects, people } from "../../support/renames.js";
import { isAtLeast26 } from "../../support/server.js";

const viewersSeeOrganizations = await isAtLeast26(7);
const realm = useRealm();
const config = moduleIn("realm_config", realm);
const strict = { exact: ["clients", "roles", "groups", "client_scopes", "flows", "users"], prune: true };

/** Everything that names the objects, in the forms that a definition has for it. */
function whole(names, former = undefined) {
  const base = objects(names, former);
  const clientRole = `${names.client}.${names.clientRole}`;
  const path = `/${names.group}/${names.subGroup}`;
  const held = { realmRoles: [names.role], clientRoles: { [names.client]: [names.clientRole] } };
  const [olga, ...others] = people(names);
  Object.assign(base.clients[0], { publicClient: false, secret: "s3cret-of-the-shop", serviceAccountsEnabled: true });
  Object.assign(base.clients[1], {
    authenticationFlowBindingOverrides: { direct_grant: names.flow },
    protocolMappers: [
      mapper("audience", "oidc-audience-mapper", { "included.client.audience": names.client }),
      mapper("roles", "oidc-usermodel-client-role-mapper", {
        "usermodel.clientRoleMapping.clientId": names.client,
        "claim.name": "may",
        multivalued: "true",
      }),
    ],
  });
  const policy = (type, key, list) => ({ name: type, type, config: { [key]: JSON.stringify(list) } });
  const api = {
    clientId: "api",
    fullScopeAllowed: false,
    authorizationServicesEnabled: true,
    serviceAccountsEnabled: true,
    authorizationSettings: {
      policies: [
        policy("role", "roles", [{ id: `${names.client}/${names.clientRole}` }, { id: names.role }]),
        policy("group", "groups", [{ path }]),
        policy("client", "clients", [names.client]),
        policy("client-scope", "clientScopes", [{ id: names.scope }]),
      ],
    },
  };
  const composites = { realm: held.realmRoles, client: held.clientRoles };
  const ofProvider = (name, identityProviderMapper, settings) => ({
    name,
    identityProviderAlias: "partner",
    identityProviderMapper,
    config: { syncMode: "INHERIT", ...settings },
  });
  const url = `http://127.0.0.1:${port}/`;
  return {
    ...base,
    clients: [...base.clients, api, { clientId: "reviewer" }, { clientId: "ansible" }],
    roles: { ...base.roles, realm: [...base.roles.realm, { name: "all", composites }] },
    groups: [
      {
        name: names.group,
        movedFrom: former && `/${former.group}`,
        subGroups: [
          { name: names.subGroup, movedFrom: former && `/${former.group}/${former.subGroup}`, realmRoles: ["clerk"] },
        ],
      },
      { name: "jail", ...held },
    ],
    defaultGroups: [path],
    defaultOptionalClientScopes: [names.optionalScope],
    scopeMappings: [{ client: "api", roles: [names.role] }],
    clientScopeMappings: { [names.client]: [{ client: "api", roles: [names.clientRole] }] },
    users: [
      { ...olga, groups: [path] },
      ...others,
      { username: `service-account-${names.client}`, serviceAccountClientId: names.client, ...held, groups: [path] },
    ],
    identityProviders: [
      {
        alias: "partner",
        providerId: "oidc",
        postBrokerLoginFlowAlias: names.flow,
        config: { clientId: "us", clientAuthMethod: "client_secret_post", authorizationUrl: url, tokenUrl: url },
      },
    ],
    identityProviderMappers: [
      ofProvider("role", "oidc-hardcoded-role-idp-mapper", { role: clientRole }),
      ofProvider("realm role", "oidc-hardcoded-role-idp-mapper", { role: names.role }),
      ofProvider("group", "oidc-hardcoded-group-idp-mapper", { group: path }),
    ],
    organizationsEnabled: true,
    ...(viewersSeeOrganizations && {
      organizations: [
        { name: `${names.group}-inc`, movedFrom: former && `${former.group}-inc`, members: [{ username: "olga" }] },
      ],
    }),
  };
}
const withClerk = (definition) => ({
  ...definition,
  roles: { ...definition.roles, realm: [...definition.roles.realm, { name: "clerk" }] },
});
const args = (names, former = undefined) => ({ ...strict, definition: withClerk(whole(names, former)) });
const idsIn = (exported) => [...new Set(JSON.stringify(exported).match(/"id":"[0-9a-f-]{36}"/g))].sort();
let reviewer;

beforeAll(async () => {
  reviewer = await realm.serviceAccount("reviewer", VIEW_ROLES);
  // In a new environment, neither name exists.
  await config.succeed({ definition: args(OLD, NEW).definition });
});

test("all kinds are renamed in place, what holds their names follows, and the plan shows nothing else", async () => {
  const own = {
    exact: strict.exact.filter((kind) => kind !== "clients"),
    prune: ["roles", "groups", "flows", "client_scopes"],
  };
  await config.succeed({ ...args(OLD), ...own });
  const roles = (await realm.get("/client-scopes")).find(({ name }) => name === "roles");
  await realm.post(
    `/client-scopes/${roles.id}/protocol-mappers/models`,
    mapper("gift", "oidc-hardcoded-role-mapper", { role: "shop.buyer" }),
  );
  const profile = await realm.get("/users/profile");
  await realm.put("/users/profile", {
    ...profile,
    attributes: [...profile.attributes, { name: "pin", selector: { scopes: [OLD.scope] } }],
  });
  const before = await exportOf(realm);
  const [organization] = await realm.get("/organizations");

  const task = { ...args(NEW, OLD), ...own, prune: [...own.prune, "clients"] };
  const planned = await config.succeed({ ...task, ...reviewer }, { check: true });
  const applied = await config.succeed({ ...task, approved_plan_id: planned.plan_id });
  expect(planOf(applied)).toEqual(planOf(planned));
  const changes = applied.changes.map(({ action, kind, name }) => `${action} ${kind} ${name}`);
  // Older servers lack some of these objects.
  if (viewersSeeOrganizations)
    expect(changes).toMatchInlineSnapshot(`
    [
      "rename client store",
      "rename role Banned",
      "rename role store: orders.barred",
      "rename client scope unsafe",
      "rename client scope vetted",
      "rename flow door",
      "rename flow screen",
      "rename group /people",
      "rename group /people/desks",
      "update mapper partner: group",
      "update mapper partner: realm role",
      "update mapper partner: role",
      "update config door: by client 1",
      "update config door: by client role 0",
      "update config door: by role 0",
      "update config door: by scope 0",
      "update config door: by sub-flow 1",
      "update config door: without role 0",
      "update config door: without scope 1",
      "update mapper kiosk: audience",
      "update mapper roles: gift",
      "update mapper kiosk: roles",
      "update profile attribute pin",
      "update organization people-inc",
    ]
  `);
  expect(applied.risks.map(({ risk }) => risk)).toEqual(["locks_out", "locks_out"]);
  expect(applied.warnings).toContainEqual(expect.stringContaining("renaming client 'shop' ends its refresh tokens"));

  expect(idsIn(await exportOf(realm))).toEqual(idsIn(before));
  if (viewersSeeOrganizations)
    expect(await realm.get("/organizations")).toMatchObject([{ id: organization.id, name: "people-inc" }]);
  expect(await admitted(realm)).toEqual(["olga at kiosk"]);
  const claims = await claimsOf(realm, "olga", "kiosk");
  expect(claims).toMatchObject({ may: ["buyer"], realm_access: { roles: expect.arrayContaining(["clerk"]) } });
  expect([claims.aud].flat()).toContain("store");
  expect(JSON.stringify(claims)).not.toContain("shop");
  expect((await realm.get("/users/profile")).attributes.at(-1).selector).toEqual({ scopes: [NEW.scope] });
  const { identityProviderMappers } = await exportOf(realm);
  expect(identityProviderMappers.map(({ config }) => config.role ?? config.group).sort()).toEqual([
    "/people/desks",
    "Banned",
    "store.orders.barred",
  ]);

  const [withKeys, without] = [
    await requestsOfUnchanged(config, task),
    await requestsOfUnchanged(config, { ...task, definition: args(NEW).definition }),
  ];
  expect(withKeys.length).toBe(without.length);
});

test("a gathered definition is renamed under exact and prune, and taking that edit back shows the loss", async () => {
  const { definition } = (await config.succeed({ state: "gathered" })).gathered;
  const [role, clientRole] = ["sales / v2.all ".padEnd(255, "x"), "may buy/v2.all"];
  const renamed = JSON.parse(
    JSON.stringify(definition)
      .replaceAll('"clerk"', `"${role}"`)
      .replaceAll("buyer", clientRole)
      .replace(/(?<=["-])api(?=")/g, "api v2.eu/x"),
  );
  renamed.roles.realm.find(({ name }) => name === role).movedFrom = "clerk";
  renamed.roles.client[NEW.client].find(({ name }) => name === clientRole).movedFrom = "buyer";
  renamed.clients.find(({ clientId }) => clientId === "api v2.eu/x").movedFrom = "api";
  const before = await exportOf(realm);

  const task = { exact: true, prune: true };
  const { changes } = await config.converge({ ...task, definition: renamed });
  expect(changes.map(({ action, kind }) => `${action} ${kind}`)).toEqual([
    ...["rename client", "rename role", "rename role"],
    ...["update config", "update mapper"],
  ]);
  expect(idsIn(await exportOf(realm))).toEqual(idsIn(before));
  expect(await admitted(realm)).toEqual(["olga at kiosk"]);
  expect(await claimsOf(realm, "olga", "kiosk")).toMatchObject({
    may: [clientRole],
    realm_access: { roles: expect.arrayContaining([role]) },
  });

  const reverted = await config.succeed({ ...task, definition }, { check: true });
  expect(reverted.risks.map(({ name }) => name)).toEqual(expect.arrayContaining([role, "api v2.eu/x"]));

  const roles = {
    realm: [{ name: "clerk", movedFrom: role }],
    client: { [NEW.client]: [{ name: "buyer", movedFrom: clientRole }] },
  };
  await config.succeed({ definition: { roles } });
  expect(await admitted(realm)).toEqual(["olga at kiosk"]);
});

test("a rename goes with other edits, and a built-in flow's condition follows", async () => {
  const [step] = await realm.get("/authentication/flows/browser/executions");
  await realm.post(`/authentication/executions/${step.id}/config`, {
    alias: "own",
    config: { condUserRole: NEW.role },
  });
  const names = { ...NEW, role: "barred", client: "mall", flow: "door 2" };
  const definition = objects(names);
  Object.assign(definition.roles.realm[0], { movedFrom: NEW.role, description: "May not log in" });
  Object.assign(definition.clients[0], { movedFrom: NEW.client, name: "Mall" });
  Object.assign(definition.authenticationFlows[0], { movedFrom: NEW.flow }).authenticationExecutions.pop();
  definition.roles.client.mall.push({ name: "new", composites: { realm: [names.role] } });
  const users = [{ username: "gus", clientRoles: { mall: ["buyer", "new"] } }];

  await config.converge({ definition: { ...definition, users } });
  expect(JSON.stringify(await exportOf(realm))).not.toMatch(/Banned|"store["./]/);
  // The edit took out the flow's last denial.
  expect(await admitted(realm)).toEqual(["olga at kiosk", hasAllConditions ? "sam at kiosk" : "nora at kiosk"]);
});

test("a group moves with its members and its risks, beside another edit", async () => {
  const groups = [
    { name: "jail", subGroups: [{ name: "desks", movedFrom: "/people/desks", attributes: { floor: ["2"] } }] },
  ];
  const definition = { groups, defaultGroups: ["/jail/desks"], users: [{ username: "olga", groups: ["/jail/desks"] }] };
  const planned = await config.succeed({ definition, ...reviewer }, { check: true });
  const result = await config.succeed({ definition });
  expect(planOf(result)).toEqual(planOf(planned));
  expect(result.changes.map(({ action, kind }) => `${action} ${kind}`)).toEqual([
    "move group",
    "update mapper",
    "update group",
  ]);
  expect(result.risks).toContainEqual(
    expect.objectContaining({ risk: "widens_access", reason: expect.stringContaining("'barred'") }),
  );
  expect(await admitted(realm)).toEqual([]);
});

test("a default role and a default scope stay so under their new names, with exact and prune", async () => {
  const before = (await config.succeed({ state: "gathered" })).gathered.definition;
  const withDefaults = (role, scope, former = []) => ({
    ...before,
    roles: {
      ...before.roles,
      realm: [
        ...before.roles.realm.filter(({ name }) => !name.startsWith("default-roles-")),
        { name: role, movedFrom: former[0] },
        { name: `default-roles-${realm.name}`, composites: { realm: [role] } },
      ],
    },
    clientScopes: [...before.clientScopes, { name: scope, movedFrom: former[1], protocol: "openid-connect" }],
    defaultDefaultClientScopes: ["basic", "roles", scope],
  });
  const task = { exact: true, prune: true };
  await config.succeed({ ...task, definition: withDefaults("visitor", "lobby") });
  const { changes } = await config.converge({
    ...task,
    definition: withDefaults("caller", "hall", ["visitor", "lobby"]),
  });
  expect(changes.map(({ action, name }) => `${action} ${name}`).sort()).toEqual(["rename caller", "rename hall"]);
  const [user, client] = [
    await realm.post("/users", { username: "new" }),
    await realm.post("/clients", { clientId: "new" }),
  ];
  const namesAt = async (path) => (await realm.get(path)).map(({ name }) => name);
  expect(await namesAt(`/users/${user}/role-mappings/realm/composite`)).toContain("caller");
  expect(await namesAt(`/clients/${client}/default-client-scopes`)).toContain("hall");
});

test("both names, and a former name in a binding, are mistakes", async () => {
  const both = await config.refuse({ definition: { roles: { realm: [{ name: "guest", movedFrom: "suspect" }] } } });
  expect(both.msg).toContain("roles.realm[0].movedFrom: both role 'suspect' and 'guest' exist");
  const stale = await config.refuse({
    definition: { authenticationFlows: [{ alias: "hatch", movedFrom: "door 2" }], directGrantFlow: "door 2" },
  });
  expect(stale.msg).toContain("renamed to 'hatch'");
});

test("only its owner renames an object, which stays that owner's", async () => {
  const steps = [{ authenticator: "auth-cookie", requirement: "ALTERNATIVE" }];
  const owned = (name, movedFrom = undefined) => ({
    roles: { realm: [{ name, movedFrom }] },
    authenticationFlows: [{ alias: name, movedFrom, authenticationExecutions: steps }],
  });
  await config.succeed({ owner: "payments", definition: owned("till") });
  const definition = owned("desk", "till");
  for (const owner of ["sales", undefined])
    expect((await config.refuse({ owner, definition })).errors).toEqual([
      expect.stringContaining("belongs to the owner 'payments'"),
      expect.stringContaining("belongs to the owner 'payments'"),
    ]);

  const task = { owner: "payments", prune: ["roles", "flows"] };
  const changesOf = ({ changes }) => changes.map(({ action, kind, name }) => `${action} ${kind} ${name}`).sort();
  expect(changesOf(await config.succeed({ ...task, definition }))).toEqual(["rename flow desk", "rename role desk"]);
  const emptied = await config.succeed({ ...task, definition: { roles: { realm: [] }, authenticationFlows: [] } });
  expect(changesOf(emptied)).toEqual(["delete flow desk", "delete role desk"]);
});
