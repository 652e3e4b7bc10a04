import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { QUICK_HASHING } from "../../support/flows.js";
import { APP, newHolder, rolesInToken } from "../../support/holders.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";
import { names } from "../../support/samples/parts.js";
import { isAtLeast26 } from "../../support/server.js";

const range = (length) => Array.from({ length }, (_, index) => index);
const REALM = {
  ...QUICK_HASHING,
  clients: [APP, { clientId: "billing" }],
  roles: { realm: [{ name: "clerk" }, { name: "lead" }], client: { billing: [{ name: "approver" }] } },
};
const exportedGroups = async (realm) => (await realm.post("/partial-export?exportGroupsAndRoles=true")).groups;
/** Each group's names, joined by ` > `. */
const outline = (groups, above = "") =>
  groups.flatMap(({ name, subGroups = [] }) => [above + name, ...outline(subGroups, `${above}${name} > `)]).sort();

describe("one group", () => {
  const realm = useRealm({ ...REALM, groups: [{ name: "staff", subGroups: [{ name: "sales" }] }, { name: "sales" }] });
  const group = moduleIn("group", realm);
  const at = (path) => realm.get(`/group-by-path${path}`);

  test("a plain group has the results that playbooks read, also unchanged", async () => {
    const empty = { attributes: {}, realmRoles: [], clientRoles: {}, subGroups: [] };
    for (const changed of [true, false]) {
      const result = await group.succeed({ name: "plain", parents: [{ name: "staff" }] });
      const { id, name, path, attributes, realmRoles, clientRoles, subGroups } = result.end_state;
      expect([result.changed, id, name, path]).toEqual([
        changed,
        (await at("/staff/plain")).id,
        "plain",
        "/staff/plain",
      ]);
      expect({ attributes, realmRoles, clientRoles, subGroups }).toEqual(empty);
    }
  });

  test("a chain of parents may start with an id, and a mistyped parent hits no namesake", async () => {
    const { id } = await at("/staff/sales");
    expect((await group.converge({ name: "east", parents: [{ id }] })).end_state.path).toBe("/staff/sales/east");
    const task = { name: "sales", parents: [{ name: "staff" }, { name: "sale" }] };
    expect((await group.refuse(task)).msg).toContain("'/staff/sale' does not exist. Did you mean '/staff/sales'?");
    const { changed, warnings } = await group.succeed({ ...task, state: "absent" });
    expect([changed, warnings]).toEqual([false, [expect.stringContaining("nothing is deleted")]]);
    expect((await group.refuse({ name: "x", parents: ["sales", { id }] })).msg).toContain("is no subgroup of '/sales'");
  });

  test("roles reach a new group's members, and only what is named or pruned goes", async () => {
    const task = { path: "/staff/finance" };
    await group.converge({ ...task, realm_roles: ["clerk"], client_roles: { billing: ["approver"] } });
    const user = await newHolder(realm, { groups: [task.path] });
    await group.converge({ ...task, realm_roles: ["lead"] });
    expect(await rolesInToken(realm, user)).toEqual(["billing/approver", "clerk", "lead"]);
    await group.converge({ ...task, realm_roles: ["lead"], prune: true });
    expect(await rolesInToken(realm, user)).toEqual(["billing/approver", "lead"]);
    await group.converge({ ...task, client_roles: { billing: [{ name: "approver", state: "absent" }] } });
    expect(await rolesInToken(realm, user)).toEqual(["lead"]);
  });

  test("an update keeps the description, other attributes and the password rules", async () => {
    const description = (await isAtLeast26(3)) ? "Kept" : undefined;
    await group.succeed({ name: "team", description, attributes: { a: [2, 1], b: "x", passwordPolicy: "length(20)" } });
    await group.converge({ name: "team", attributes: { b: [], c: "y" } });
    expect((await at("/team")).attributes).toEqual({ a: ["2", "1"], c: ["y"], passwordPolicy: ["length(20)"] });
    await group.converge({ name: "team", attributes: {}, prune: true });
    const stored = await at("/team");
    expect([stored.description, stored.attributes]).toEqual([description, { passwordPolicy: ["length(20)"] }]);
  });

  test("new users join a default group, and existing ones do not", async () => {
    const earlier = await newHolder(realm);
    await group.converge({ name: "all", default: true, realm_roles: ["clerk"] });
    expect([await rolesInToken(realm, earlier), await rolesInToken(realm, await newHolder(realm))]).toEqual([
      [],
      ["clerk"],
    ]);
    expect((await group.succeed({ name: "all", state: "gathered" })).gathered).toMatchObject({ default: true });
    await group.converge({ name: "all", default: false });
    expect(await rolesInToken(realm, await newHolder(realm))).toEqual([]);
  });

  test("id renames and moves a group, with its attributes, but parents beside it moves nothing", async () => {
    const id = await realm.post("/groups", { name: "nomad", attributes: { a: ["1"] } });
    const { warnings } = await group.converge({ id, name: "rover", parents: [{ name: "staff" }] });
    expect([(await at("/rover")).id, warnings]).toEqual([id, [expect.stringContaining("ignored beside id")]]);
    await group.converge({ id, path: "/staff/settled", attributes: { b: 2 } });
    expect(await at("/staff/settled")).toMatchObject({ id, attributes: { a: ["1"], b: ["2"] } });
    expect((await group.refuse({ id, name: "sales" })).msg).toContain("another group is at '/staff/sales'");
    expect((await group.refuse({ id, name: "sales", state: "absent" })).msg).toContain("unclear which group");
    await group.converge({ path: "/settled", moved_from: "/staff/settled" });
    expect((await at("/settled")).id).toBe(id);
  });

  test("a group cannot move beneath itself", async () => {
    const { id } = await at("/staff");
    for (const source of [{ id }, { moved_from: "/staff" }])
      expect((await group.refuse({ ...source, path: "/staff/sales/staff" })).msg).toContain(
        "cannot move beneath itself",
      );
  });

  test("a name with a slash is not taken for a subgroup of the same path", async () => {
    const { end_state } = await group.converge({ name: "staff/sales", attributes: { top: true } });
    expect([end_state.parentId, (await at("/staff/sales")).attributes]).toEqual([undefined, {}]);
    expect((await group.refuse({ path: "/staff/sales", state: "absent" })).msg).toContain("is the path of 2 groups");
    const { gathered } = await group.succeed({ name: "sales", parents: ["staff"], state: "gathered" });
    expect([gathered.path, (await group.succeed(gathered)).changed]).toEqual(["/staff//sales", false]);
    await group.converge({ path: "/staff~/sales", state: "absent" });
    expect(outline(await exportedGroups(realm)).filter((one) => /^staff.+sales$/.test(one))).toEqual(["staff > sales"]);
  });

  test("manage-users is enough for a tree, and hidden client roles are not taken for absent", async () => {
    const limited = moduleIn("group", { connection: await realm.serviceAccount("limited", ["manage-users"]) });
    await limited.converge({ groups: range(12).map((index) => ({ name: `own ${index}` })) });
    const removal = { name: "own 0", client_roles: { billing: [{ name: "approver", state: "absent" }] } };
    expect((await limited.refuse(removal)).msg).toContain("view-clients");
    const blind = moduleIn("group", { connection: await realm.serviceAccount("blind", ["query-groups"]) });
    for (const task of [
      { groups: [], prune: true },
      { name: "own 0", state: "absent" },
    ])
      expect((await blind.refuse(task)).msg).toContain("view-users");
  });
});

describe("a tree", () => {
  const realm = useRealm({ ...REALM, roles: { ...REALM.roles, realm: [...REALM.roles.realm, { name: " odd " }] } });
  const group = moduleIn("group", realm);

  test("paths come in any order, and more than ten subgroups are all seen", async () => {
    const groups = [...range(12).map((index) => `/a/b/${index}`), { path: "a/b" }, { name: "a" }];
    await group.converge({ groups: [...groups, { path: "/c", realm_roles: ["clerk"], subGroups: [{ name: "d" }] }] });
    expect(await rolesInToken(realm, await newHolder(realm, { groups: ["/c/d"] }))).toEqual(["clerk"]);
    const { warnings, diff } = await group.converge({ name: "a", state: "absent" });
    expect(warnings).toEqual(["Deleting group '/a' also deletes its 13 subgroups."]);
    expect(diff.before).toContain("sub_groups: /a/b/11");
  });

  test("prune beside sub_groups stays beneath its group", async () => {
    await group.succeed({ groups: [{ name: "e", sub_groups: [{ name: "f", sub_groups: [{ name: "g" }] }] }] });
    await group.converge({ name: "e", sub_groups: ["f"], prune: true });
    expect(outline(await exportedGroups(realm))).toEqual(["c", "c > d", "e", "e > f"]);
  });

  test("a group that moves out of a pruned one keeps its members", async () => {
    const user = await newHolder(realm, { groups: ["/e/f"] });
    const unsaid = { groups: [{ name: "new", sub_groups: [{ name: "f" }] }], prune: true };
    expect((await group.succeed(unsaid, { check: true })).warnings.join()).toContain("give moved_from: /e/f");
    const groups = [{ name: "new", realm_roles: ["lead"], sub_groups: [{ name: "f", moved_from: "/e/f" }] }];
    const { msg } = await group.converge({ groups, prune: true });
    expect(msg).toContain("1 created, 1 moved, 3 deleted");
    expect([outline(await exportedGroups(realm)), await rolesInToken(realm, user)]).toEqual([
      ["new", "new > f"],
      ["lead"],
    ]);
  });

  test("contradictions are refused together", async () => {
    const groups = [
      { name: "gone", state: "absent" },
      { path: "/gone/child" },
      { path: "/other", moved_from: "/new/f" },
      { path: "/nwe/x" },
    ];
    expect((await group.refuse({ groups })).errors).toEqual([
      "groups[1]: '/gone/child' is beneath '/gone', which is to be absent.",
      expect.stringContaining("groups[2].moved_from: this would both move and rename"),
      "groups[3].path: group '/nwe' does not exist. Did you mean '/new'?",
    ]);
  });

  test("many are created by imports, which lose nothing, and found unchanged in one export", async () => {
    const groups = [
      ...range(30).map((index) => ({
        name: `bulk ${index}`,
        attributes: { index },
        sub_groups: [{ name: "sub", realm_roles: ["clerk"], client_roles: { billing: ["approver"] } }],
      })),
      { name: "new/f", default: true },
      { name: "spaced", realm_roles: [" odd "] },
    ];
    const proxy = await startProxy();
    await group.succeed({ groups, auth_keycloak_url: proxy.url });
    expect(proxy.writes()).toHaveLength(7);
    expect(names(await realm.get("/roles"))).not.toContain("odd");
    const user = await newHolder(realm, { groups: ["/bulk 29/sub", "/spaced"] });
    expect(await rolesInToken(realm, user)).toEqual([" odd ", "billing/approver", "clerk"]);
    expect((await group.succeed({ groups })).changes).toEqual([]);

    proxy.requests.length = 0;
    const again = await group.succeed({
      groups: await exportedGroups(realm),
      prune: true,
      auth_keycloak_url: proxy.url,
    });
    expect([again.changes, again.warnings]).toEqual([[], []]);
    expect(proxy.requests.filter(({ path }) => path.includes("/admin/"))).toHaveLength(3);
  });

  test("an import that was made but not answered is not made twice", async () => {
    let lost = 0;
    const proxy = await startProxy({ after: ({ isWrite }) => (isWrite && lost++ === 0 ? "drop" : undefined) });
    const groups = range(10).map((index) => ({ name: `lost ${index}`, default: index === 0 }));
    await group.succeed({ groups, auth_keycloak_url: proxy.url });
    expect((await group.succeed({ groups })).changes).toEqual([]);
  });

  test.each(["/unanswered", "/unanswered/sub"])("%s is created once, though the answer is lost", async (path) => {
    let lost = 0;
    const proxy = await startProxy({ after: ({ isWrite }) => (isWrite && lost++ === 0 ? "drop" : undefined) });
    const { end_state } = await group.succeed({ path, realm_roles: ["clerk"], auth_keycloak_url: proxy.url });
    expect(end_state).toMatchObject({ path, realmRoles: ["clerk"] });
  });

  test("however many groups a task has, it hands out no admin role that its account lacks", async () => {
    const connection = await realm.serviceAccount("modest", ["manage-realm", "manage-users", "view-clients"]);
    const admins = { name: "admins", client_roles: { "realm-management": ["manage-events"] } };
    const groups = [...range(10).map((index) => `plain ${index}`), admins];
    const { failed, msg } = await moduleIn("group", { connection }).run({ groups });
    expect([failed, msg]).toEqual([true, expect.stringContaining("any admin role that it hands out")]);
    expect((await realm.get("/group-by-path/admins")).clientRoles).toEqual({});
  });

  test("a realm with too many groups for an export is read by pages", async () => {
    const many = { status: 200, headers: {}, body: '{"count": 5000}' };
    const proxy = await startProxy({ before: ({ path }) => (path.endsWith("/groups/count") ? many : undefined) });
    const task = { groups: await exportedGroups(realm), prune: true, auth_keycloak_url: proxy.url };
    expect((await group.succeed(task)).changes).toEqual([]);
    expect(proxy.requests.filter(({ path }) => path.includes("partial-export"))).toEqual([]);
  });

  test("a viewer gathers the same as an admin", async () => {
    const viewer = moduleIn("group", { connection: await realm.serviceAccount("v", ["view-users", "view-clients"]) });
    const { gathered } = await group.succeed({ state: "gathered" });
    expect(outline(gathered.groups)).toEqual(outline(await exportedGroups(realm)));
    expect((await viewer.succeed({ state: "gathered" })).gathered).toEqual(gathered);
  });

  test("with prune, any tree becomes any other", async () => {
    const name = fc.constantFrom("a", "b", "a/b", "A", " a", "..", "a~", "%2F");
    const realmRoles = fc.subarray(["clerk", "lead"]);
    const level = (subGroups) =>
      fc.uniqueArray(fc.record({ name, realmRoles, subGroups }), { maxLength: 3, selector: (one) => one.name });
    const withRoles = (groups) =>
      groups.map((one) => ({ name: `${one.name}: ${one.realmRoles.toSorted()}`, subGroups: withRoles(one.subGroups) }));
    for (const groups of fc.sample(level(level(level(fc.constant([])))), { seed: 16, numRuns: 6 })) {
      await group.succeed({ groups, prune: true });
      expect(outline(withRoles(await exportedGroups(realm)))).toEqual(outline(withRoles(groups)));
    }
  });
});
