// The plan that deletes a role or a group says who loses it.
import { expect, onTestFinished, test } from "vitest";
import { addDirectory, groupMapper, roleMapper } from "../../support/directory.js";
import { moduleIn } from "../../support/module.js";
import { useRealm } from "../../support/realm.js";
import { groupEntry, personEntry, ROLES, Slapd } from "../../support/slapd.js";

const realm = useRealm({
  clients: [{ clientId: "shop" }, { clientId: "robot", serviceAccountsEnabled: true }],
  roles: {
    realm: [{ name: "clerk" }, { name: "unused" }],
    client: { shop: [{ name: "boss", composite: true, composites: { realm: ["clerk"] } }] },
  },
  groups: [{ name: "sales", realmRoles: ["clerk"], subGroups: [{ name: "north" }] }, { name: "empty" }],
  users: [
    { username: "direct", realmRoles: ["clerk"] },
    { username: "twice", realmRoles: ["clerk"], groups: ["/sales"] },
    { username: "beneath", groups: ["/sales/north"] },
    { username: "boss", clientRoles: { shop: ["boss"] } },
    { username: "bystander" },
    { username: "service-account-robot", serviceAccountClientId: "robot", realmRoles: ["clerk"] },
  ],
});

const OF_CLERK = "Deleting realm role 'clerk' takes it from 4 users, 1 service account and 1 group ('/sales').";
const OF_SALES = "Deleting group '/sales' ends the membership of 2 users.";

async function review(module, task) {
  return (await moduleIn(module, realm).succeed(task, { check: true })).warnings ?? [];
}

test("each holder counts once, also through a subgroup or a composite", async () => {
  expect(await review("role", { roles: ["clerk", "unused"], state: "absent" })).toEqual([OF_CLERK]);
  expect(await review("group", { name: "sales", state: "absent" })).toContain(OF_SALES);
  expect(await review("group", { name: "empty", state: "absent" })).toEqual([]);
  expect(await review("client", { client_id: "shop", state: "absent" })).toEqual([
    "Deleting role 'boss' of client 'shop' takes it from 1 user.",
  ]);
});

test("a definition that prunes counts alike", async () => {
  const task = { definition: { roles: { realm: [] }, groups: [] }, prune: ["roles", "groups"] };
  expect(await review("realm_config", task)).toEqual(
    expect.arrayContaining([expect.stringContaining(OF_CLERK), expect.stringContaining(OF_SALES)]),
  );
});

test("an account that may not see users is told so", async () => {
  const account = await realm.serviceAccount("blind", ["manage-realm", "query-users"]);
  expect(await review("role", { ...account, name: "clerk", state: "absent" })).toContainEqual(
    expect.stringMatching(/^Deleting realm role 'clerk'.*cannot be counted.*view-users/),
  );
});

test("the counting imports nobody from a directory", async () => {
  const slapd = new Slapd();
  onTestFinished(() => slapd.remove());
  await slapd.create([personEntry("ada"), groupEntry("sales", ["ada"]), groupEntry("clerk", ["ada"], ROLES)]);
  const stored = await realm.get("/users/count");
  const warnings = async () => [
    ...(await review("role", { name: "clerk", state: "absent" })),
    ...(await review("group", { name: "sales", state: "absent" })),
  ];

  const id = await addDirectory(realm.post, slapd.config());
  expect(await warnings()).toEqual(expect.arrayContaining([OF_CLERK, OF_SALES]));
  await realm.delete(`/components/${id}`);
  await addDirectory(realm.post, slapd.config(), { groups: groupMapper("READ_ONLY"), roles: roleMapper("READ_ONLY") });
  expect((await warnings()).filter((warning) => /cannot be counted.*'corp'/.test(warning))).toHaveLength(2);
  expect(await realm.get("/users/count")).toBe(stored);
});
