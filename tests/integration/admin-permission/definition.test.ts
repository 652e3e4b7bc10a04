import { beforeAll, describe, expect, test } from "vitest";
import { requestsOf, rulesPath, userPath } from "../../support/admin-permissions.js";
import { exportOf, futureRealm } from "../../support/definitions.js";
import { moduleIn } from "../../support/module.js";
import { person, useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";

const hasOrganizationPermissions = await isAtLeast26(7);
const EXACTLY = { exact: true, prune: true };

const people = [
  { ...person("helen"), groups: ["/help-desk"] },
  { username: "carla", enabled: true, groups: ["/customers/gold"] },
  { username: "boss", enabled: true },
];
const permission = (name, resourceType, resources, scopes) => ({
  name,
  resourceType,
  resources,
  scopes,
  policies: ["desk"],
});
const adminPermissions = {
  policies: [
    { name: "desk", type: "aggregate", decisionStrategy: "affirmative", policies: ["members", "supporters"] },
    { name: "members", type: "group", groups: [{ path: "/help-desk", extendChildren: true }] },
    { name: "supporters", type: "role", roles: [{ name: "supporter", client: "billing" }] },
  ],
  permissions: [
    permission("appoint", "roles", [{ name: "supporter", client: "billing" }], ["map-role"]),
    { name: "clients", resourceType: "clients", allResources: true, scopes: ["view"], policies: ["desk"] },
    permission("gold", "groups", ["/customers/gold"], ["view-members"]),
    ...(hasOrganizationPermissions ? [permission("organization", "organizations", ["Acme"], ["view"])] : []),
  ],
};

/** What the help desk gets for a customer, the boss, a client and each organization. */
async function accessIn(realm) {
  const helen = await requestsOf(realm, "helen");
  const organizations = hasOrganizationPermissions ? await realm.get("/organizations") : [];
  const paths = [
    await userPath(realm, "carla"),
    await userPath(realm, "boss"),
    `/clients/${(await realm.client("billing")).id}`,
    ...organizations.map(({ id }) => `/organizations/${id}`),
  ];
  return Promise.all(paths.map((path) => helen("GET", path)));
}

const USUAL_ACCESS = [200, 403, 200, ...(hasOrganizationPermissions ? [200] : [])];

describe.runIf(await isAtLeast26(2))("admin permissions in a definition", () => {
  const realm = useRealm({
    organizationsEnabled: true,
    organizations: [{ name: "Acme", alias: "acme", domains: [{ name: "acme.example" }] }],
    roles: { client: { billing: [{ name: "supporter" }] } },
    clients: [{ clientId: "billing" }],
    groups: [{ name: "help-desk" }, { name: "customers", subGroups: [{ name: "gold" }] }],
    users: people,
  });
  const config = moduleIn("realm_config", realm);
  let definition;

  async function storedRules() {
    const { policies } = (await exportOf(realm)).clients.find(
      (one) => one.clientId === "admin-permissions",
    ).authorizationSettings;
    const sorted = (text) => (text.startsWith("[") ? JSON.parse(text).sort() : text);
    const entriesOf = ({ config, ...rule }) => ({
      ...rule,
      ...Object.fromEntries(Object.entries(config).map(([key, text]) => [key, sorted(text)])),
    });
    return Object.fromEntries(policies.map((rule) => [rule.name, entriesOf(rule)]));
  }

  beforeAll(async () => {
    await config.succeed({ definition: { adminPermissionsEnabled: true, adminPermissions } });
    ({ definition } = (await config.succeed({ state: "gathered" })).gathered);
  });

  test("they are gathered by name, and arrive whole in a new realm", async () => {
    expect(definition.adminPermissions).toEqual(adminPermissions);
    const target = futureRealm();
    const task = { definition: { ...definition, users: [...definition.users, ...people] }, ...EXACTLY };
    const review = await target.config.succeed(task, { check: true });
    expect(review.changes).toContainEqual({ action: "create", kind: "admin_permission", name: "gold" });
    await target.config.succeed(task);
    expect([await accessIn(realm), await accessIn(target.realm)]).toEqual([USUAL_ACCESS, USUAL_ACCESS]);
  });

  test("one exact run undoes edits, additions and deletions, which prune: true alone does not remove", async () => {
    const [before, path] = [await storedRules(), await rulesPath(realm)];
    const idOf = async (name) => (await realm.get(`${path}/policy/search?name=${name}`)).id;
    const gold = { name: "gold", resourceType: "Groups", scopes: ["view-members", "manage"], resources: [] };
    await realm.put(`${path}/permission/scope/${await idOf("gold")}`, { ...gold, description: "All groups" });
    await realm.delete(`${path}/policy/${await idOf("appoint")}`);
    await realm.delete(`${path}/policy/${await idOf("clients")}`);
    await realm.delete(`${path}/policy/${await idOf("supporters")}`);
    await realm.post(`${path}/policy/user`, { name: "supporters", users: ["helen"] });
    await realm.post(`${path}/policy/time`, { name: "clients", year: "2000", yearEnd: "2999" });
    await realm.post(`${path}/policy/user`, { name: "extra", users: ["helen"] });
    const all = { name: "all", resourceType: "Users", scopes: ["view"], policies: ["extra", "supporters"] };
    await realm.post(`${path}/permission/scope`, all);
    expect((await accessIn(realm)).slice(0, 3)).toEqual([200, 200, 403]);

    const { changes } = await config.succeed({ definition, prune: true }, { check: true });
    expect(changes.filter(({ name }) => ["all", "extra"].includes(name)).map(({ action }) => action)).not.toContain(
      "delete",
    );
    await config.converge({ definition, ...EXACTLY });
    expect(await storedRules()).toEqual(before);
    expect(await accessIn(realm)).toEqual(USUAL_ACCESS);
  });

  test("prune does not remove a group that a permission names", async () => {
    const groups = [{ name: "help-desk" }, { name: "customers" }];
    const { msg } = await config.refuse({ definition: { ...definition, groups }, ...EXACTLY });
    expect(msg).toContain("group '/customers/gold' would be removed");
  });

  test("a viewer plans the same, and is told what it may not see", async () => {
    const roles = ["view-realm", "view-users", "view-clients", "view-identity-providers"];
    const task = {
      definition: { adminPermissions: { ...adminPermissions, permissions: adminPermissions.permissions.slice(1) } },
      prune: ["admin_permissions"],
    };
    const viewer = await realm.serviceAccount("viewer", [...roles, "view-organizations"]);
    const { changes } = await config.succeed({ ...task, ...viewer }, { check: true });
    expect(changes).toEqual([{ action: "delete", kind: "admin_permission", name: "appoint" }]);
    if (!hasOrganizationPermissions) return;
    const blind = await config.succeed({ ...task, ...(await realm.serviceAccount("blind", roles)) }, { check: true });
    expect([blind.changes, blind.unverified]).toEqual([[], ["adminPermissions"]]);
  });

  test("an export promotes where it has what its ids mean, and the rest is skipped", async () => {
    const [path, boss] = [await rulesPath(realm), (await userPath(realm, "boss")).split("/").pop()];
    const onBoss = { name: "boss", resourceType: "Users", resources: [boss], scopes: ["view"], policies: ["desk"] };
    await realm.post(`${path}/permission/scope`, onBoss);
    const exported = { ...(await exportOf(realm)), organizations: await realm.get("/organizations") };
    // In its own realm, the server knows the id.
    expect((await config.succeed({ definition: exported })).changes).toEqual([]);

    const target = futureRealm();
    const task = { definition: { ...exported, users: [...exported.users, ...people] } };
    const { skipped } = await target.config.succeed(task);
    expect(skipped.filter(({ kind }) => kind.startsWith("admin"))).toEqual([
      { kind: "admin permission", name: "boss", reason: expect.stringContaining(`no user has the id '${boss}'`) },
    ]);
    expect(await accessIn(target.realm)).toEqual(USUAL_ACCESS);
    expect((await target.config.refuse({ ...task, exact: ["admin_permissions"] })).msg).toContain("no user has the id");

    const users = people.map((one) => (one.username === "boss" ? { ...one, id: boss } : one));
    await target.config.succeed({ definition: { ...exported, users: [...exported.users, ...users] } });
    expect((await accessIn(target.realm))[1]).toBe(200);
  });
});
