// An account with only the view roles reads kind by kind what an admin reads in one export.
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { readRealm } from "../../../src/definition/read.js";
import { Login } from "../../../src/lib/connection/login.js";
import { KeycloakAPI } from "../../../src/lib/keycloak/api.js";
import * as smallFetch from "../../../src/lib/keycloak/fetch.js";
import { RealmView } from "../../../src/lib/reconcile/realm-view.js";
import { Report } from "../../../src/lib/task/report.js";
import { Task } from "../../../src/lib/task/task.js";
import { claim, exportOf, futureRealm, planOf, port, shop } from "../../support/definitions.js";
import { addDirectory, groupMapper, roleMapper } from "../../support/directory.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { TestRealm, VIEW_ROLES } from "../../support/realm.js";
import { asServerAdmin, isAtLeast26, keycloak } from "../../support/server.js";
import { groupEntry, personEntry, ROLES, Slapd } from "../../support/slapd.js";

// The build gives the admin client this fetch. The tests' own requests keep Node's.
const nodeFetch = fetch;
vi.stubGlobal("fetch", (url, options) => (options?.send ? smallFetch.fetch : nodeFetch)(url, options));
vi.stubGlobal("Headers", smallFetch.Headers);

const CHECK = { check: true };
const WHOLE = { exact: true, prune: true };

const realm = new TestRealm();
const config = moduleIn("realm_config", realm);
const directory = new Slapd();
let viewer;

function richShop() {
  const definition = shop();
  // The server takes seconds to generate a SAML client's keys.
  definition.clients = definition.clients.filter(({ protocol }) => protocol !== "saml");
  const nested = (name, ...subGroups) => ({ name, attributes: { depth: [name] }, realmRoles: ["clerk"], subGroups });
  definition.groups.push(nested("a", nested("b", nested("c"), nested("d")), nested("50% _of_/e")), nested("ldap"));
  definition.localizationTexts.de = { loginAccountTitle: "Willkommen" };
  definition.scopeMappings.push({ clientScope: "orders", roles: ["clerk", "manager"] });
  definition.clientScopeMappings.billing.push({ client: "kiosk", roles: ["read", "approve"] });
  definition.clients.push({ clientId: "vaulted", secret: ["$", "{vault.key}"].join("") });
  Object.assign(definition.users[1], { federatedIdentities: [{ identityProvider: "partner", userId: "7" }] });
  const model = definition.clients[1].authorizationSettings;
  model.scopes = [{ name: "pay", displayName: "Pay", iconUri: "http://127.0.0.1/pay.png" }];
  model.resources.push({ name: "report", type: "urn:report", uris: ["/r"], attributes: { level: ["2"] } });
  model.policies.push(
    { name: "mira", type: "user", description: "Only her", config: { users: '["mira"]' } },
    { name: "kiosk", type: "client", logic: "NEGATIVE", config: { clients: '["kiosk"]' } },
    { name: "orders", type: "client-scope", config: { clientScopes: '[{"id":"orders","required":true}]' } },
    { name: "days", type: "time", config: { hour: "8", hourEnd: "17" } },
    { name: "north", type: "regex", config: { targetClaim: "team", pattern: "n.*" } },
    { name: "any", type: "aggregate", config: { applyPolicies: '["mira","days"]' } },
    { name: "paying", type: "scope", config: { scopes: '["pay"]', applyPolicies: '["any"]' } },
    { name: "reports", type: "resource", config: { defaultResourceType: "urn:report", applyPolicies: '["kiosk"]' } },
  );
  return definition;
}

beforeAll(async () => {
  await Promise.all([
    config.succeed({ ...asServerAdmin, realm: realm.name, definition: richShop() }),
    directory.create([personEntry("ada"), groupEntry("sales", ["ada"]), groupEntry("clerk", ["ada"], ROLES)]),
  ]);
  realm.connection = await realm.serviceAccount("ansible", ["realm-admin"]);
  viewer = await realm.serviceAccount("viewer", VIEW_ROLES);
  const groups = { ...groupMapper("READ_ONLY"), "groups.path": "/ldap" };
  const roles = { ...roleMapper("READ_ONLY"), "use.realm.roles.mapping": false, "client.id": "vaulted" };
  await addDirectory(realm.post, directory.config(), { groups, roles });
});
afterAll(() => Promise.all([realm.remove(), directory.remove()]));

/** What the module compares a definition with. */
async function recordFor({ auth_client_id: clientId, auth_client_secret: clientSecret }) {
  const login = new Login({
    transport: { url: keycloak.url, timeoutSeconds: 60, userAgent: "test", validateCerts: true },
    credentials: { realm: realm.name, clientId, clientSecret },
    realm: realm.name,
    readOnly: true,
    scrub: (text) => text,
    onSecret() {},
    onWrite() {},
  });
  const api = new KeycloakAPI(login);
  const options = { realm: realm.name, state: "gathered" };
  return (await readRealm({ api, view: new RealmView(api), report: new Report(new Task(true)), options })).record;
}

/** Without the order of lists other than a flow's steps, without empty values, and with JSON text parsed. */
function unordered(value, key = "") {
  if (typeof value === "string") return /^[[{].*[\]}]$/.test(value) ? unordered(JSON.parse(value)) : value;
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) {
    const items = value.map((item) => unordered(item));
    if (key === "authenticationExecutions") return items;
    return items.sort((one, other) => (JSON.stringify(one) < JSON.stringify(other) ? -1 : 1));
  }
  const entries = Object.keys(value)
    .sort()
    .map((name) => [name, unordered(value[name], name)]);
  return Object.fromEntries(entries.filter(([, child]) => !["[]", "{}", undefined].includes(JSON.stringify(child))));
}

const showsHiddenFlow = await isAtLeast26(4);
const gathered = async () => (await config.succeed({ state: "gathered" })).gathered.definition;

test("a viewer's record of the realm equals the server's export, and imports nobody", async () => {
  const people = await realm.get("/users/count");
  const { keycloakVersion, ...record } = await recordFor(viewer);
  const { keycloakVersion: trueVersion, ...exported } = await exportOf(realm);
  // Older servers show a viewer only the steps of this flow.
  const listed = ({ authenticationFlows, ...rest }) => ({
    ...rest,
    authenticationFlows: authenticationFlows.filter(({ alias }) => alias !== "saml ecp" || showsHiddenFlow),
  });
  expect(unordered(listed(record))).toEqual(unordered(listed(exported)));
  expect(keycloakVersion.split(".").slice(0, 2)).toEqual(trueVersion.split(".").slice(0, 2));
  expect(await realm.get("/users/count")).toBe(people);
  expect(await realm.get("/group-by-path/ldap")).toMatchObject({ subGroupCount: 0 });
});

test("a viewer gathers the admin's definition, which an exact review then finds unchanged", async () => {
  const [ofViewer, ofAdmin] = [await config.succeed({ ...viewer, state: "gathered" }), await gathered()];
  expect(JSON.stringify(ofViewer.gathered.definition, null, 1)).toBe(JSON.stringify(ofAdmin, null, 1));
  expect(ofViewer.secrets).toContain("clients[billing].secret");
  expect(JSON.stringify(ofViewer)).not.toContain("s3cret");

  const proxy = await startProxy();
  const review = { ...viewer, ...WHOLE, definition: ofAdmin, auth_keycloak_url: proxy.url };
  expect((await config.succeed(review, CHECK)).changes).toEqual([]);
  const reads = proxy.requests
    .map(({ path }) => path)
    .filter((path) => /\/(clients|client-scopes|groups)\b/.test(path));
  expect(reads.filter((path, index) => reads.indexOf(path) < index)).toEqual([]);
});

test("a viewer's plan is the admin's, and the admin applies its id", async () => {
  const definition = await gathered();
  const clientOf = (name) => definition.clients.find(({ clientId }) => clientId === name);
  const [kiosk, billing] = [clientOf("kiosk"), clientOf("billing")];
  Object.assign(definition, { displayName: "Another", registrationAllowed: true });
  Object.assign(kiosk, { redirectUris: ["*"], protocolMappers: [claim("till", "8")] });
  billing.secret = "s3cret-of-billing";
  clientOf("vaulted").secret = "s3cret-that-is-new";
  billing.authorizationSettings.policies.find(({ name }) => name === "days").config.hourEnd = "23";
  definition.clients.push({ clientId: "new", serviceAccountsEnabled: true });
  definition.roles.realm.push({ name: "boss", composites: { client: { "realm-management": ["realm-admin"] } } });
  definition.groups.find(({ name }) => name === "a").realmRoles = ["boss"];
  definition.identityProviders[0].trustEmail = true;
  const forms = definition.authenticationFlows.find(({ alias }) => alias === "shop forms");
  forms.authenticationExecutions[1].requirement = "DISABLED";
  definition.users.push({ username: "mira", groups: ["/a/b"] });
  // Changes that only exact and prune take back.
  await realm.put("", { rememberMe: true });
  await realm.post("/clients", { clientId: "stray", publicClient: true });
  await realm.post("/client-scopes", { name: "stray", protocol: "openid-connect" });
  for (const name of ["stray", "another", "third", "Zed"]) {
    await realm.post("/roles", { name });
    await realm.post("/groups", { name });
  }
  const [cookie] = await realm.get("/authentication/flows/browser/executions");
  await realm.put("/authentication/flows/browser/executions", { ...cookie, requirement: "DISABLED" });

  let review;
  for (const options of [{}, WHOLE]) {
    review = await config.succeed({ ...viewer, ...options, definition }, CHECK);
    expect(planOf(review)).toEqual(planOf(await config.succeed({ ...options, definition }, CHECK)));
  }
  expect(review.counts.removed).toBe(10);

  const approved = { ...WHOLE, definition, approved_plan_id: review.plan_id };
  expect((await config.refuse({ ...approved, ...viewer })).msg).toContain("needs the role realm-admin to apply");
  expect((await config.succeed(approved)).changes).toEqual(review.changes);
  expect(await realm.client("stray")).toBeUndefined();
  expect(await realm.client("vaulted")).toMatchObject({ secret: "s3cret-that-is-new" });
  expect((await config.succeed({ ...approved, ...viewer }, CHECK)).changes).toEqual([]);
});

test("what a viewer cannot compare is unverified, and its id holds while that is unchanged", async () => {
  const masksSecrets = ({ path, headers }, answer) => {
    if (!/\/clients\/?\?/.test(path) || !isViewers(headers.authorization)) return undefined;
    const clients = JSON.parse(answer.body).map((one) => (one.secret ? { ...one, secret: "**********" } : one));
    return { status: 200, headers: { "content-type": "application/json" }, body: JSON.stringify(clients) };
  };
  const isViewers = (bearer) => JSON.parse(Buffer.from(bearer.split(".")[1], "base64url")).azp === "viewer";
  const { url } = await startProxy({
    before: ({ headers }) => void delete headers["accept-encoding"],
    after: masksSecrets,
  });
  const withSecret = (secret) => ({
    auth_keycloak_url: url,
    definition: {
      displayName: "Reviewed",
      clients: [{ clientId: "billing", secret }],
      components: { "org.keycloak.storage.UserStorageProvider": [{ name: "corp", config: directory.config() }] },
    },
  });
  const review = await config.succeed({ ...viewer, ...withSecret("s3cret-of-billing") }, CHECK);
  expect(review.unverified).toEqual([
    "clients[0].secret",
    "components.org.keycloak.storage.UserStorageProvider[0].config.bindCredential",
  ]);
  const approved_plan_id = review.plan_id;
  const { msg } = await config.refuse({ ...withSecret("s3cret-never-reviewed"), approved_plan_id });
  expect(msg).toContain("not the id of today's plan");
  expect((await config.succeed({ ...withSecret("s3cret-of-billing"), approved_plan_id })).changed).toBe(true);

  const discovering = { identityProviders: [{ alias: "partner", config: { fromUrl: `http://127.0.0.1:${port}/` } }] };
  expect(await config.succeed({ ...viewer, definition: discovering }, CHECK)).toMatchObject({
    changes: [],
    unverified: ["identityProviders[0].config.fromUrl"],
  });
});

test.each(["view-realm", "view-clients", "view-users", "view-identity-providers"])(
  "without %s there is no plan, although the query roles make lists look empty",
  async (lacked) => {
    const roles = [...VIEW_ROLES.filter((role) => role !== lacked), "query-clients", "query-groups", "query-users"];
    const account = await realm.serviceAccount(`no-${lacked}`, roles);
    const { msg } = await config.refuse({ ...account, ...WHOLE, definition: shop() }, CHECK);
    expect(msg).toContain(`needs the role ${lacked}.`);
  },
);

test.skipIf(!(await isAtLeast26(2)))("an admin permission for all users does not stand in for view-users", async () => {
  const { realm, config } = futureRealm();
  await realm.create({ adminPermissionsEnabled: true, groups: [{ name: "hidden" }] });
  const roles = [...VIEW_ROLES.filter((role) => role !== "view-users"), "query-groups", "query-users"];
  const limited = await realm.serviceAccount("limited", roles);
  const [account] = await realm.get("/users?username=service-account-limited&exact=true");
  const model = `/clients/${(await realm.client("admin-permissions")).id}/authz/resource-server`;
  await realm.post(`${model}/policy/user`, { name: "limited", users: [account.id] });
  await realm.post(`${model}/permission/scope`, {
    name: "all users",
    resourceType: "Users",
    scopes: ["view"],
    policies: ["limited"],
  });
  const task = { ...limited, definition: { groups: [{ name: "hidden" }] } };
  // An older server itself refuses to list the groups.
  const cause = (await isAtLeast26(7)) ? "Admin permissions may hide a part" : "needs the role view-users";
  expect((await config.refuse(task, CHECK)).msg).toContain(cause);
});
