import { expect, test } from "vitest";
import { describeProblem } from "../../../src/lib/task/problems.js";
import { load } from "./load.js";

const files = {
  "a.yml": `
clients:
- client_id: shop
  authorizationSettings: {policies: [{name: first}]}
users: [{username: Mira}]
groups: [{name: staff}]`,
  "b.yml": `
clients:
- clientId: shop
  protocolMappers: [{name: audience}]
  authorizationSettings:
    policies:
    - name: "a'].b"
      logic: maybe
roles:
  realm: [{name: clerk}]
  client: {shop: [{name: clerk}]}
groups:
- name: staff
  sub_groups: [{name: a/b}, {name: north}]
users:
- serviceAccountClientId: Shop
federatedUsers: [{id: "f:1:ida"}]
components:
  org.keycloak.keys.KeyProvider: [{name: same}]
  org.keycloak.storage.UserStorageProvider: [{name: same}]
absentBuiltIns: [{kind: client, name: broker}]`,
};
const shop = { kind: "client", name: "shop" };

async function told(...problems) {
  const { locate } = await load([files]);
  return locate(problems.map((one) => ({ level: "warning", path: "", text: "Odd.", ...one }))).map(describeProblem);
}

test.each([
  [shop, "a.yml, line 3"],
  [{ kind: "mapper", name: "audience", owner: shop }, "b.yml, line 4"],
  [{ kind: "mapper", name: "unlisted", owner: shop }, "a.yml, line 3"],
  [{ kind: "policy", name: "a'].b", client: "shop" }, "b.yml, line 7"],
  [{ kind: "role", name: "clerk" }, "b.yml, line 10"],
  [{ kind: "role", name: "clerk", client: "shop" }, "b.yml, line 11"],
  [{ kind: "group", name: "/staff/north" }, "b.yml, line 14"],
  [{ kind: "user", name: "mira" }, "a.yml, line 5"],
  [{ kind: "user", name: "service-account-shop" }, "b.yml, line 16"],
  [{ kind: "user", name: "f:1:ida" }, "b.yml, line 17"],
  [{ kind: "user federation", name: "same" }, "b.yml, line 20"],
  [{ kind: "client", name: "broker" }, "b.yml, line 21"],
])("%j is at %s", async (object, place) => {
  expect(await told({ about: [object] })).toEqual([`Odd. See ${place}.`]);
});

test("an object that no file has gets no place", async () => {
  const about = [
    { kind: "role", name: "clerk", client: "other" },
    { kind: "group", name: "/north" },
    { kind: "realm", name: "shop" },
  ];
  expect(await told({ about })).toEqual(["Odd."]);
});

test("a warning for many rows names their lines, and not the list's first file", async () => {
  const about = (name) => ({ path: "definition.users", about: [{ kind: "user", name }] });
  expect(await told(about("service-account-shop"), about("mira"))).toEqual([
    "definition_files: users: Odd. See b.yml, line 16; a.yml, line 5.",
  ]);
});

test("a path may name an item of a list", async () => {
  expect(await told({ path: "definition.clients[0].authorization_settings.policies['a'].b'].logic" })).toEqual([
    "b.yml, line 8: clients[shop].authorizationSettings.policies[a'].b].logic: Odd.",
  ]);
});
