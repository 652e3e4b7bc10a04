// Tasks for clients and scopes that the server would swallow, or refuse only at the write.
import { expect, test } from "vitest";
import { claimsOf, hardcodedClaim, service } from "../../support/clients.js";
import { moduleIn } from "../../support/module.js";
import { useRealm } from "../../support/realm.js";
import { adminRequest, asServerAdmin, isAtLeast26 } from "../../support/server.js";

const realm = useRealm();
const [clients, scopes] = [moduleIn("client", realm), moduleIn("clientscope", realm)];
const ownToken = (client_id) => claimsOf(realm, { client_id, client_secret: "s3cret" });
const CHECK = { check: true };

test.each([
  ["redirect_uris", { redirectUris: ["http://127.0.0.1/#/start"] }],
  ["base_url", { baseUrl: "not a url" }],
  ["base_url", { rootUrl: "http://127.0.0.1", baseUrl: "app" }],
  ["root_url", { rootUrl: "shop.example.org" }],
  ["authorization_settings", { publicClient: false, authorizationSettings: { resources: [{ name: "a" }] } }],
])("check mode refuses the %s of %j, as the server does", async (option, fields) => {
  const client = { clientId: "refused", ...fields };
  expect((await clients.refuse(client, CHECK)).errors).toEqual([
    expect.stringMatching(`^${option}|^${Object.keys(fields).at(-1)}`),
  ]);
  await expect(realm.post("/clients", client)).rejects.toThrow();
});

test("a protocol whose feature is off is refused in check mode", async () => {
  expect((await clients.refuse({ client_id: "registry", protocol: "docker-v2" }, CHECK)).msg).toContain("feature");
});

test("a second client cannot have the same service account in another letter case", async () => {
  await clients.converge(service("svc"));
  expect((await clients.refuse(service("SVC"), CHECK)).msg).toContain("'service-account-svc', is taken");
});

test("client_template is one more default scope, and a mapper's yes is true", async () => {
  const mapper = hardcodedClaim("tenant", "yes", { "access.token.claim": "yes" });
  await scopes.converge({ name: "template", protocol_mappers: [mapper] });
  await clients.converge(service("templated", { client_template: "template" }));
  expect(await ownToken("templated")).toMatchObject({ tenant: "yes", scope: expect.stringContaining("profile") });
  expect((await clients.refuse({ client_id: "other", client_template: "templat" })).msg).toContain("'template'?");
});

test("another protocol takes a scope from its clients, who are named", async () => {
  const { warnings } = await scopes.converge({ name: "template", protocol: "saml" });
  expect(warnings).toEqual([expect.stringContaining("from the clients 'templated'")]);
});

test("a client names its own roles while it is created or renamed", async () => {
  const own = (clientId, names) => ({ service_account_roles: { client_roles: { [clientId]: names } }, prune: true });
  await clients.converge(service("api", { authorization_services_enabled: true, ...own("api", ["uma_protection"]) }));
  const { id } = await realm.client("api");
  for (const name of ["read", "write"]) await realm.post(`/clients/${id}/roles`, { name });
  await clients.converge({ id, ...own("api", ["read"]) });
  await clients.converge({ id, client_id: "api2", ...own("api2", ["read", "write"]) });
  expect((await ownToken("api2")).resource_access.api2.roles.sort()).toEqual(["read", "uma_protection", "write"]);
});

test.runIf(await isAtLeast26(1))("a new client can have service_account as an optional scope", async () => {
  const lists = { optional_client_scopes: ["service_account"], client_scopes_behavior: "idempotent" };
  await clients.converge(service("discreet", lists));
  expect((await ownToken("discreet")).clientHost).toBeUndefined();
});

test("check mode refuses to delete the client that holds a realm's admin roles in master, as the server does", async () => {
  const clientId = `${realm.name}-realm`;
  const ofMaster = moduleIn("client", { connection: { ...asServerAdmin, realm: "master" } });
  const task = { client_id: clientId, state: "absent" };
  expect((await ofMaster.refuse(task, CHECK)).errors).toEqual([expect.stringContaining("goes only with that realm")]);
  const [{ id }] = await adminRequest("GET", `/realms/master/clients?clientId=${clientId}`);
  await expect(adminRequest("DELETE", `/realms/master/clients/${id}`)).rejects.toThrow(/: 40[03] /);

  const { warnings } = await ofMaster.succeed({ client_id: `no-${clientId}` }, CHECK);
  expect(warnings).toEqual([expect.stringContaining("ends in -realm")]);
});

test("check mode foretells whether the server lets realm-management be changed", async () => {
  const stored = await realm.client("realm-management");
  const review = await clients.run({ client_id: "realm-management", description: "ours" }, CHECK);
  const isTaken = await realm.put(`/clients/${stored.id}`, { ...stored, description: "ours" }).then(
    () => true,
    () => false,
  );
  expect(review.errors).toEqual(isTaken ? undefined : [expect.stringContaining("lets nobody change it")]);
  expect((await clients.succeed({ client_id: "realm-management", enabled: true })).changed).toBe(false);
});

test.runIf(await isAtLeast26(2))("the client of a realm's admin permissions cannot be deleted", async () => {
  await realm.put("", { adminPermissionsEnabled: true });
  const { errors } = await clients.refuse({ client_id: "admin-permissions", state: "absent" }, CHECK);
  expect(errors).toEqual([expect.stringContaining("holds the realm's admin permissions")]);
  await expect(realm.delete(`/clients/${(await realm.client("admin-permissions")).id}`)).rejects.toThrow(/: 400 /);
});

test("the diff of a new client or model has what was declared, though the server would give it anyway", async () => {
  const optional_client_scopes = (await realm.get("/default-optional-client-scopes")).map(({ name }) => name);
  const client = service("shown", {
    direct_access_grants_enabled: true,
    fullScopeAllowed: true,
    optional_client_scopes,
  });
  const { diff } = await clients.succeed(client);
  for (const line of [
    "direct_access_grants_enabled: true",
    "full_scope_allowed: true",
    "optional_client_scopes: phone",
  ])
    expect(diff.after).toContain(line);
  const policies = [{ name: "always", type: "time", logic: "positive" }];
  const model = { client_id: "shown", enforcement_mode: "enforcing", policies };
  const { after } = (await moduleIn("client_authz", realm).succeed(model, CHECK)).diff;
  for (const line of ["enforcement_mode: enforcing", "logic: positive"]) expect(after).toContain(line);
});
