import { expect, test } from "vitest";
import { claimsOf, hardcodedClaim } from "../../support/clients.js";
import { QUICK_HASHING } from "../../support/flows.js";
import { moduleIn } from "../../support/module.js";
import { requestsOfUnchanged } from "../../support/proxy.js";
import { person, useRealm } from "../../support/realm.js";

const realm = useRealm({
  ...QUICK_HASHING,
  roles: { realm: [{ name: "clerk" }, { name: "boss" }] },
  users: [{ ...person("mira"), realmRoles: ["clerk", "boss"] }],
});
const module = moduleIn("clientscope", realm);
const stored = async (name) => (await realm.get("/client-scopes")).find((scope) => scope.name === name);
const addClient = (clientId) =>
  realm.post("/clients", { clientId, publicClient: true, directAccessGrantsEnabled: true, fullScopeAllowed: false });
const mirasToken = (client_id, more = {}) =>
  claimsOf(realm, { grant_type: "password", username: "mira", password: "mira-password", client_id, ...more });
const [a, b] = [hardcodedClaim("a", "1", { "id.token.claim": true }), hardcodedClaim("b", "2")];
const ORDERS = {
  name: "orders",
  type: "default",
  protocol_mappers: [a, b],
  scope_mappings: { realm_roles: ["clerk"] },
};

test("a default scope puts its claims and roles into a new client's tokens", async () => {
  const { end_state } = await module.converge(ORDERS);
  expect(end_state).toEqual(await stored("orders"));
  await addClient("shop");
  expect(await mirasToken("shop")).toMatchObject({ a: "1", b: "2", realm_access: { roles: ["clerk"] } });
});

test("an unchanged task takes at most five requests", async () => {
  expect((await requestsOfUnchanged(module, ORDERS)).length).toBeLessThanOrEqual(5);
});

test("unlisted mappers stay, unless a given list is exact", async () => {
  await module.converge({ name: "orders", protocol_mappers: [hardcodedClaim("a", "3")] });
  await module.converge({ name: "orders", description: "Orders", protocol_mappers_behavior: "exact", prune: true });
  expect(await mirasToken("shop")).toMatchObject({ a: "3", b: "2", realm_access: { roles: ["clerk"] } });
  await module.converge({ name: "orders", protocolMappers: [a], protocolMappersBehavior: "exact" });
  const claims = await mirasToken("shop");
  expect([claims.a, claims.b]).toEqual(["1", undefined]);
});

test("a mapper of a type that the server lacks is seen, and can be removed", async () => {
  const protocolMappers = [{ name: "lost", protocol: "openid-connect", protocolMapper: "uninstalled", config: {} }];
  await realm.post("/client-scopes", { name: "relic", protocol: "openid-connect", protocolMappers });
  const { gathered } = await module.succeed({ name: "relic", state: "gathered" });
  expect((await module.succeed(gathered)).changes).toEqual([]);
  await module.converge({ name: "relic", protocol_mappers: [], prune: true });
  expect((await stored("relic")).protocolMappers).toBeUndefined();
});

test("the type decides what later clients get", async () => {
  await module.converge({ name: "orders", type: "optional" });
  await addClient("asks");
  expect((await mirasToken("asks")).a).toBeUndefined();
  expect((await mirasToken("asks", { scope: "orders" })).a).toBe("1");
  await module.converge({ name: "orders", type: "none" });
  await addClient("lacks");
  expect(await mirasToken("lacks", { scope: "orders" })).toBeUndefined();
  expect((await mirasToken("shop")).a).toBe("1");
});

test("attributes merge, and null removes one", async () => {
  await module.converge({ name: "orders", attributes: { "include.in.token.scope": false, "gui.order": 1 } });
  expect((await mirasToken("shop")).scope).not.toContain("orders");
  await module.converge({ name: "orders", attributes: { "gui.order": null } });
  expect((await stored("orders")).attributes).toEqual({ "include.in.token.scope": "false" });
});

test("id and name together rename", async () => {
  const { id } = (await module.converge({ name: "before", protocol: "saml" })).end_state;
  await module.converge({ id, name: "after" });
  await module.converge({ id, description: "By id" });
  expect(await stored("after")).toMatchObject({ id, protocol: "saml", description: "By id" });
});

test.each([{ name: "größe" }, { name: "a", protocol: "wsfed" }, { name: "a", protocol: "docker-v2" }])(
  "check mode foretells that the server refuses %j",
  async (fields) => {
    await module.refuse(fields, { check: true });
    await expect(realm.post("/client-scopes", { protocol: "openid-connect", ...fields })).rejects.toThrow("400");
  },
);

test("manage-clients is enough, and an account that gets an empty list is told so", async () => {
  const manager = await realm.serviceAccount("manager", ["manage-clients"]);
  await module.converge({ ...manager, name: "least", type: "optional", protocol_mappers: [a] });
  const querier = await realm.serviceAccount("querier", ["query-clients"]);
  expect((await module.refuse({ ...querier, name: "least", state: "absent" })).msg).toContain("view-clients");
});

test("deleting a scope names the clients that lose it", async () => {
  const { warnings, end_state } = await module.converge({ name: "orders", state: "absent" });
  expect([warnings, end_state]).toEqual([[expect.stringContaining("'asks', 'shop'")], {}]);
  expect((await mirasToken("shop")).a).toBeUndefined();
});

test.each(["..", "."])(
  "no request goes out for a stored scope with the id %s, which would reach another object",
  async (id) => {
    const name = `dots-${id.length}`;
    await realm.post("/client-scopes", { id, name, protocol: "openid-connect" });
    for (const change of [{ state: "absent" }, { description: "new" }, { protocol_mappers: [a] }])
      expect((await module.refuse({ name, ...change })).msg).toContain("the server's URLs cannot hold");
    expect(await stored(name)).toMatchObject({ id });
  },
);
