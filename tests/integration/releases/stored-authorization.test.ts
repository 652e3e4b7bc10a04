// Today's module finishes an authorization run that release 0.1.0 left unfinished.
import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { readFixture } from "../../releases/fixtures.js";
import { protectedClient, useAuthzRealm } from "../../support/authz.js";

const { task, attributesAfterTurningOn, models } = readFixture("0.1.0", "stored/interrupted-authorization.yml");
const { client_id, prune, ...declared } = task;
const UUID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;
const DECLARED_OBJECTS = ["policy read invoices", "policy readers", "resource invoice", "scope read"];

const realm = useAuthzRealm();
const objectsOf = async (api) => Object.keys(await api.ids()).sort();
const authorizedClient = (attributes = {}) =>
  protectedClient(realm, { serviceAccountsEnabled: true, authorizationServicesEnabled: true, attributes });

/** Ids are unique across a server, so each load gets its own, in the retired names too. */
function withNewIds(model) {
  const ids = {};
  const renamed = JSON.parse(JSON.stringify(model).replace(UUID, (id) => (ids[id] ??= randomUUID())));
  for (const [kind, objects] of Object.entries(renamed))
    for (const object of objects) object[kind === "resources" ? "_id" : "id"] = object.name.match(UUID)?.[0];
  return renamed;
}

async function clientHolding(model) {
  const api = await authorizedClient();
  // Older servers add default objects, which the killed run had already deleted.
  for (const [object, id] of Object.entries(await api.ids()))
    await realm.delete(`/clients/${api.id}/authz/resource-server/${object.split(" ")[0]}/${id}`);
  await api.import({ allowRemoteResourceManagement: true, ...withNewIds(model) });
  expect(await objectsOf(api)).toHaveLength(Object.values(model).flat().length);
  return api;
}

test.each(Object.keys(models))("killed %s, what it retired is not gathered, and goes without prune", async (stage) => {
  const api = await clientHolding(models[stage]);
  const { gathered } = await api.succeed({ state: "gathered" });
  expect(gathered.policies.map(({ name }) => name)).toEqual(["readers"]);
  expect(JSON.stringify(gathered)).not.toContain("realmkit-retired-");

  await api.converge(declared);
  expect(await objectsOf(api)).toEqual(DECLARED_OBJECTS);
  expect(await api.who("invoice#read")).toEqual(["mira"]);
});

// An inline script is retired under its name, not its id. Newer servers cannot hold one, so a time policy stands in.
test("a policy that was retired under its name goes without prune", async () => {
  const model = models["before the last deletion"];
  const script = { name: "realmkit-retired-Default Policy", type: "time", config: {} };
  const api = await clientHolding({ ...model, policies: [...model.policies, script] });
  await api.converge(declared);
  expect(await objectsOf(api)).toEqual(DECLARED_OBJECTS);
});

/** Stand-ins for what older servers add when authorization is turned on. */
const DEFAULT_OBJECTS = {
  allowRemoteResourceManagement: true,
  resources: [{ name: "Default Resource", type: "default", uris: ["/*"] }],
  policies: [
    { name: "Default Policy", type: "time", config: {} },
    {
      name: "Default Permission",
      type: "resource",
      config: { defaultResourceType: "default", applyPolicies: '["Default Policy"]' },
    },
  ],
};

test("killed after turning authorization on, the server's default objects and the mark go", async () => {
  const api = await authorizedClient(attributesAfterTurningOn);
  if ((await objectsOf(api)).length === 0) await api.import(DEFAULT_OBJECTS);
  expect(await objectsOf(api)).toContain("policy Default Permission");

  await api.converge(declared);
  expect(await objectsOf(api)).toEqual(DECLARED_OBJECTS);
  expect(await api.access(["Default Resource", "invoice#read"])).toEqual(["mira invoice#read"]);
  const { attributes } = await api.record();
  for (const mark of Object.keys(attributesAfterTurningOn)) expect(attributes[mark]).toBeFalsy();
});
