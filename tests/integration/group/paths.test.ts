// A top-level `ops/lead` and the subgroup `lead` of `ops` have one path, in every module that names groups.
import { beforeAll, describe, expect, test } from "vitest";
import { protectedClient, useAuthzRealm } from "../../support/authz.js";
import { extensionTest } from "../../support/extension.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";
import { canLogIn, complete, password, recordOf } from "../../support/users.js";

const [TOP, SUB] = ["/ops~/lead", "/ops//lead"];
const REFUSAL = `'/ops/lead' is the path of 2 groups. Write '${SUB}' for the subgroup 'lead' of 'ops', or '${TOP}' for the top-level group 'ops/lead'.`;

function useTwins(realm) {
  const ids = {};
  beforeAll(async () => {
    const child = async (parent, name) => (await realm.post(`/groups/${parent}/children`, { name })).id;
    ids.ops = await realm.post("/groups", { name: "ops" });
    ids.sub = await child(ids.ops, "lead");
    ids.top = await realm.post("/groups", { name: "ops/lead" });
    ids.belowSub = await child(ids.sub, "night");
    ids.belowTop = await child(ids.top, "night");
    ids.hidden = await realm.post("/groups", { name: "ops/call" });
  });
  return ids;
}

describe("user", () => {
  const realm = useRealm();
  const ids = useTwins(realm);
  const users = moduleIn("user", realm);
  const groupsOf = async (username) => {
    const groups = await realm.get(`/users/${(await recordOf(realm, username)).id}/groups`);
    return Object.keys(ids).filter((key) => groups.some(({ id }) => id === ids[key]));
  };

  test("joins and leaves the one that is meant, and refuses a path that fits both", async () => {
    const { end_state } = await users.converge(complete("ada", { groups: [TOP], credentials: password("first") }));
    expect([await groupsOf("ada"), end_state.groups]).toEqual([["top"], ["ops/lead"]]);
    expect(await canLogIn(realm, "ada", "first")).toBe(true);
    for (const check of [true, false]) {
      for (const groups of [["ops/lead"], [{ name: "/ops/lead", state: "absent" }]]) {
        const { errors } = await users.refuse({ username: "ada", groups }, { check });
        expect(errors).toEqual([`groups[0]: ${REFUSAL}`]);
      }
    }
    await users.converge({ username: "ada", groups: [SUB] });
    expect(await groupsOf("ada")).toEqual(["sub", "top"]);
    await users.converge({ username: "ada", groups: [{ name: TOP, state: "absent" }] });
    expect(await groupsOf("ada")).toEqual(["sub"]);
    await users.converge({ username: "ada", groups: [`${TOP}/night`], prune: "groups" });
    expect(await groupsOf("ada")).toEqual(["belowTop"]);
    expect((await users.refuse({ username: "ada", groups: ["/ops/lead/night"] })).msg).toContain("'/ops//lead//night'");
  });

  test("finds a slashed name that the server's own search misses, in either spelling", async () => {
    await users.converge({ username: "bodo", groups: ["ops/call"] });
    expect(await groupsOf("bodo")).toEqual(["hidden"]);
    expect((await users.succeed({ username: "bodo", groups: ["/ops~/call"], prune: "groups" })).changed).toBe(false);
    const both = ["/ops/call", { name: "/ops~/call", state: "absent" }];
    expect((await users.refuse({ username: "bodo", groups: both })).msg).toContain("both present and absent");
  });

  test("tells them apart in a list, and gathers what feeds back", async () => {
    const rows = (paths) => Array.from({ length: 12 }, (_, n) => ({ username: `row${n}`, groups: [paths[n % 2]] }));
    expect((await users.refuse({ users: rows([TOP, "/ops/lead"]) })).errors).toHaveLength(6);
    await users.converge({ users: rows([TOP, SUB]) });
    await users.converge({ users: rows([SUB, TOP]), prune: "groups" });
    expect([await groupsOf("row0"), await groupsOf("row1")]).toEqual([["sub"], ["top"]]);
    const { gathered: one } = await users.succeed({ username: "row1", state: "gathered" });
    expect(one.groups).toEqual([TOP]);
    for (const gathered of [one, (await users.succeed({ state: "gathered" })).gathered])
      expect((await users.succeed({ ...gathered, prune: "groups" })).changed).toBe(false);
  });

  test("knows which of them is a default group", async () => {
    await realm.put(`/default-groups/${ids.top}`);
    await users.converge({ username: "without", groups: [{ name: TOP, state: "absent" }] });
    await users.converge({ username: "with", groups: [SUB] });
    await users.converge({ username: "with", prune: "groups" });
    expect([await groupsOf("without"), await groupsOf("with")]).toEqual([[], ["top"]]);
  });

  test("searches for slashed names once, and not for top-level paths", async () => {
    const searches = async (groups) => {
      const proxy = await startProxy();
      await users.succeed({ username: "counted", groups, auth_keycloak_url: proxy.url });
      return proxy.requests.filter(({ path }) => /groups.*search=/.test(path)).length;
    };
    expect([await searches(["ops"]), await searches([TOP, SUB, "ops/call"])]).toEqual([0, 1]);
  });
});

describe("client_authz", () => {
  const realm = useAuthzRealm();
  const ids = useTwins(realm);
  const modelFor = (groups) => ({
    resources: [{ name: "pager" }],
    policies: [{ name: "leads", type: "group", groups }],
    permissions: [{ name: "page", resources: ["pager"], policies: ["leads"] }],
  });

  test("stores and reads back the one that is meant, and warns that the server grants to both", async () => {
    await realm.put(`/users/${(await recordOf(realm, "mira")).id}/groups/${ids.top}`);
    await realm.put(`/users/${(await recordOf(realm, "omar")).id}/groups/${ids.sub}`);
    const viewer = await realm.serviceAccount("viewer", ["view-clients", "view-authorization", "view-users"]);
    const api = await protectedClient(realm);
    for (const groups of [[TOP], [SUB, TOP], [SUB]]) {
      const { warnings } = await api.converge(modelFor(groups));
      expect(warnings).toEqual([expect.stringContaining("every group with the path '/ops/lead' match")]);
      expect(await api.who("pager")).toEqual(["mira", "omar"]);
      expect((await api.refuse(modelFor(["ops/lead"]), { check: true })).errors).toEqual([
        `policies[0].groups: ${REFUSAL}`,
      ]);
      for (const account of [{}, viewer]) {
        const { gathered } = await api.succeed({ ...account, state: "gathered" });
        expect(gathered.policies[0].groups).toEqual(groups.map((path) => ({ path })));
        expect((await api.succeed(gathered)).changed).toBe(false);
      }
    }
    const authorization_settings = await api.export();
    expect((await api.succeed({ authorization_settings })).changed).toBe(false);
    expect((await (await protectedClient(realm)).refuse({ authorization_settings })).msg).toContain(REFUSAL);

    await realm.put(`/groups/${ids.top}`, { name: "ops-lead" });
    expect(await api.succeed(modelFor([SUB]))).toMatchObject({ changed: false, warnings: [] });
    expect(await api.who("pager")).toEqual(["omar"]);
  });
});

describe("password_policy", () => {
  const realm = useRealm();
  useTwins(realm);
  const [policy, users] = [moduleIn("password_policy", realm), moduleIn("user", realm)];

  test("refuses a path that fits both", async () => {
    const task = { expect: [{ password: "any", accepted: true, groups: ["ops/lead"] }] };
    expect((await policy.refuse(task, { check: true })).errors).toEqual([`expect[0].groups[0]: ${REFUSAL}`]);
  });

  extensionTest("gives each its own rules, which judge a new user's password", async () => {
    await policy.converge({
      groups: [
        { path: TOP, rules: { length: 20, regex_pattern: "\\p{Alpha}+" } },
        { path: SUB, rules: { length: 6 } },
      ],
    });
    const { gathered } = await policy.succeed({ state: "gathered" });
    expect(gathered.groups.map(({ path }) => path)).toEqual([SUB, TOP]);
    expect((await policy.succeed(gathered)).changed).toBe(false);

    const join = (username, path, value) => complete(username, { groups: [path], credentials: password(value) });
    await users.converge(join("sub", SUB, "enough"));
    expect((await users.refuse(join("top", `${TOP}/night`, "enough"))).msg).toContain(`(group ${TOP})`);
    const judgedByServer = "long-enough-but-not-alphabetic";
    expect((await users.run(join("top", TOP, judgedByServer))).failed).toBe(true);
    expect([await canLogIn(realm, "sub", "enough"), await canLogIn(realm, "top", judgedByServer)]).toEqual([
      true,
      false,
    ]);
  });
});
