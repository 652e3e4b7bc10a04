// Someone else writes between a run's plan and its first write.
import { expect, test } from "vitest";
import { hardcodedClaim } from "../../support/clients.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";

const realm = useRealm();
const [clients, scopes, models] = ["client", "clientscope", "client_authz"].map((name) => moduleIn(name, realm));
const scopeNamed = async (name) => (await realm.get("/client-scopes")).find((scope) => scope.name === name);
const configs = ({ protocolMappers }) => Object.fromEntries(protocolMappers.map(({ name, config }) => [name, config]));

/** Runs `edit` once the server has answered the first request that matches, so that the run holds a stale answer. */
async function editingAfter(pattern, edit) {
  let editing: Promise<unknown>;
  const after = async ({ path }) => {
    if (pattern.test(path)) editing ??= edit();
    await editing;
  };
  return { auth_keycloak_url: (await startProxy({ after })).url };
}

test("an update of a client keeps their fields, attributes and mappers", async () => {
  const task = (value) => ({
    client_id: "shared",
    attributes: { ours: value },
    protocol_mappers: [hardcodedClaim("ours", value)],
  });
  const { end_state: client } = await clients.succeed({ ...task("1"), attributes: { ours: "1", theirs: "1" } });
  const [ours] = client.protocolMappers;
  const theirs = { name: "theirs", protocol: "openid-connect", protocolMapper: "oidc-sub-mapper", config: {} };
  const through = await editingAfter(/clientId=shared/, () =>
    realm.put(`/clients/${client.id}`, {
      enabled: false,
      attributes: { theirs: "2" },
      protocolMappers: [{ ...ours, config: { ...ours.config, "id.token.claim": "true" } }, theirs],
    }),
  );
  await clients.succeed({ ...task("2"), ...through });
  const stored = await realm.client("shared");
  expect(stored).toMatchObject({ enabled: false, attributes: { ours: "2", theirs: "2" } });
  expect(configs(stored)).toMatchObject({ ours: { "claim.value": "2", "id.token.claim": "true" }, theirs: {} });
});

test("an update of a scope and its mapper keeps their name, attributes and config", async () => {
  const task = (value) => ({
    name: "shared",
    attributes: { ours: value },
    protocol_mappers: [hardcodedClaim("ours", value)],
  });
  const { end_state: scope } = await scopes.succeed({ ...task("1"), attributes: { ours: "1", theirs: "1" } });
  const [ours] = scope.protocolMappers;
  const through = await editingAfter(/client-scopes$/, async () => {
    await realm.put(`/client-scopes/${scope.id}`, { name: "renamed", attributes: { theirs: "2" } });
    const config = { ...ours.config, "id.token.claim": "true" };
    await realm.put(`/client-scopes/${scope.id}/protocol-mappers/models/${ours.id}`, { ...ours, config });
  });
  await scopes.succeed({ ...task("2"), ...through });
  const stored = await scopeNamed("renamed");
  expect(stored.attributes).toEqual({ ours: "2", theirs: "2" });
  expect(configs(stored).ours).toMatchObject({ "claim.value": "2", "id.token.claim": "true" });
});

test("turning authorization on keeps their fields, and an import keeps their settings", async () => {
  const id = await realm.post("/clients", { clientId: "api", description: "old" });
  const described = await editingAfter(/clientId=api/, () => realm.put(`/clients/${id}`, { description: "theirs" }));
  await models.succeed({ client_id: "api", scopes: ["read"], ...described });
  expect((await realm.client("api")).description).toBe("theirs");

  const path = `/clients/${id}/authz/resource-server`;
  const lenient = await editingAfter(/resource-server\/settings/, async () =>
    realm.put(path, { ...(await realm.get(path)), policyEnforcementMode: "PERMISSIVE" }),
  );
  await models.succeed({ client_id: "api", scopes: ["write"], decision_strategy: "affirmative", ...lenient });
  expect(await realm.get(path)).toMatchObject({ policyEnforcementMode: "PERMISSIVE", decisionStrategy: "AFFIRMATIVE" });
});

test.each([
  ["client", "/clients", { clientId: "raced" }],
  ["clientscope", "/client-scopes", { name: "raced", protocol: "openid-connect" }],
])("a %s that they create first is not reported as created", async (module, path, record) => {
  const before = async ({ isWrite }) => void (isWrite && (await realm.post(path, record)));
  const { url } = await startProxy({ before });
  const result = await moduleIn(module, realm).refuse({ ...record, description: "ours", auth_keycloak_url: url });
  expect(result).toMatchObject({ status: 409, changes: [] });
});
