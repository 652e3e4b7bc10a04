// The rules about roles and people, and the model of holders that they build on.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { builtInDeletionRisks } from "../../src/kinds/role/risks.js";
import { profileOf } from "../../src/kinds/user/model.js";
import { userRisks } from "../../src/kinds/user/risks.js";
import { accountHolder, DEFAULTS, describeWay, holderKey } from "../../src/lib/effects/holdings/holder.js";
import { holdingsAfter, holdingsBefore } from "../../src/lib/effects/holdings/holdings.js";
import { planMapperGrants } from "../../src/lib/effects/holdings/planning.js";
import { deletionRisks } from "../../src/lib/effects/risks/deletions.js";
import { lossRisks } from "../../src/lib/effects/risks/grants.js";
import { markGrants } from "../../src/lib/effects/risks/review.js";
import { RealmView } from "../../src/lib/reconcile/realm-view.js";
import { Report } from "../../src/lib/task/report.js";
import { Task } from "../../src/lib/task/task.js";

const role = (name, client = undefined) => ({ kind: "role", name, client });
const group = (name) => ({ kind: "group", name, id: name });
const user = (name) => ({ kind: "user", name });
const ADMIN = role("realm-admin", "realm-management");
const DEFAULT_ROLE = role("default-roles-shop");

const SHOP = {
  defaultRole: { name: DEFAULT_ROLE.name },
  roles: {
    realm: [
      { name: DEFAULT_ROLE.name, composites: { realm: ["basic"] } },
      { name: "basic" },
      { name: "clerk" },
      { name: "lead", composites: { realm: ["clerk"] } },
      { name: "root", composites: { client: { "realm-management": ["realm-admin"] } } },
    ],
  },
  groups: [
    { id: "/ops", name: "ops", realmRoles: ["root"], subGroups: [{ id: "/ops/night", name: "night" }] },
    { id: "/sales", name: "sales", realmRoles: ["lead"] },
    { id: "/empty", name: "empty" },
  ],
  users: [{ id: "1", serviceAccountClientId: "robot", realmRoles: ["lead"] }],
};

/** A realm that is known only by its export. There is no API, so any request would throw. */
function contextOf(exported, changes = []) {
  const view = new RealmView({} as never);
  view.assumeNewRealm(exported);
  view.clients.planPresent("realm-management");
  view.grants.changes.push(...changes.map((change) => ({ at: change.holder, fate: "updated", ...change })));
  return {
    options: { realm: "shop", state: "present" as const },
    api: undefined,
    view,
    report: new Report(new Task(false)),
  };
}

async function reasonsOf(context) {
  await markGrants(context);
  return context.report.task.risks.map(({ risk, reason }) => `${risk}: ${reason}`);
}

describe("the model of holders", () => {
  test("tells the way through groups, composites, the defaults and mappers", async () => {
    const context = contextOf(SHOP, [
      { holder: user("mira"), fate: "created", given: [{ kind: "group", name: "/ops/night" }] },
      { holder: DEFAULTS, given: [group("/ops")] },
    ]);
    planMapperGrants(
      context,
      { kind: "identity provider", name: "github" },
      [],
      [{ name: "all", type: "oidc-hardcoded-group-idp-mapper", config: { group: "ops" } }],
    );
    const { ways } = await (await holdingsAfter(context)).holdersOf(ADMIN);
    const fromOps =
      "group '/ops', which holds realm role 'root', which includes role 'realm-admin' of client 'realm-management'";
    expect(ways.map(describeWay)).toEqual(
      expect.arrayContaining([
        `user 'mira' is in group '/ops/night', which is beneath ${fromOps}`,
        `every new user joins the default ${fromOps}`,
        `mapper 'all' of identity provider 'github' can put people into ${fromOps}`,
      ]),
    );
    const stopped = await (await holdingsAfter(context)).holdersOf(ADMIN, ({ name }) => name === "root");
    expect(stopped.ways.map(({ holder }) => holder.name)).toEqual(["root"]);
  });

  test("gives for a plan what it gives for the realm that the plan leaves, from either end", async () => {
    const names = ["a", "b", "c", "d", "e"];
    const links = fc.uniqueArray(fc.tuple(fc.constantFrom(...names, "/x", "/y"), fc.constantFrom(...names)), {
      selector: String,
    });
    const heldIn = (list, holder) => list.filter(([one]) => one === holder).map(([, held]) => held);
    const exportOf = (list) => ({
      roles: { realm: names.map((name) => ({ name, composites: { realm: heldIn(list, name) } })) },
      groups: [
        {
          id: "/x",
          name: "x",
          realmRoles: heldIn(list, "/x"),
          subGroups: [{ id: "/y", name: "y", realmRoles: heldIn(list, "/y") }],
        },
      ],
    });
    const holders = [...names.map((name) => role(name)), group("/x"), group("/y")];
    const law = fc.asyncProperty(links, links, async (stored, wanted) => {
      const only = (list, other, name) =>
        heldIn(list, name)
          .filter((one) => !heldIn(other, name).includes(one))
          .map((one) => role(one));
      const changes = holders.map((holder) => ({
        holder,
        given: only(wanted, stored, holder.name),
        taken: only(stored, wanted, holder.name),
      }));
      const planned = await holdingsAfter(contextOf(exportOf(stored), changes));
      const applied = await holdingsBefore(contextOf(exportOf(wanted)));
      for (const held of names.map((name) => role(name))) {
        const found = (await planned.waysTo(held)).map(({ holder }) => holderKey(holder));
        for (const holder of holders.filter(({ name }) => name !== held.name)) {
          const holds = (await applied.rolesOf(holder)).has(holderKey(held));
          expect([(await planned.rolesOf(holder)).has(holderKey(held)), found.includes(holderKey(holder))]).toEqual([
            holds,
            holds,
          ]);
        }
      }
    });
    await fc.assert(law, { seed: 23, numRuns: 60 });
  });
});

test.each([
  [
    "the default role",
    [{ holder: DEFAULT_ROLE, given: [ADMIN] }],
    "Every user gains realm-admin, through the default role.",
  ],
  [
    "a part of the default role",
    [{ holder: role("basic"), given: [role("clerk")] }],
    "Every user gains realm role 'clerk', through the default role.",
  ],
  [
    "a default group",
    [{ holder: DEFAULTS, given: [group("/ops/night")] }],
    "Every new user gains realm-admin and realm role 'root', through the default group '/ops/night'.",
  ],
  [
    "a composite",
    [{ holder: role("clerk"), given: [role("basic")] }],
    "Every holder of realm role 'clerk' (1 service account) gains realm role 'basic'.",
  ],
  [
    "a service account",
    [{ holder: accountHolder("robot"), given: [role("basic")] }],
    "The service account of client 'robot' gains realm role 'basic'.",
  ],
  [
    "a person",
    [{ holder: user("mira"), fate: "created", given: [group("/ops/night"), role("clerk")] }],
    "User 'mira' gains realm-admin, through group '/ops/night'.",
  ],
  [
    "a group, through a role that the same plan creates",
    [
      { holder: group("/empty"), given: [role("new")] },
      { holder: role("new"), fate: "created", given: [ADMIN] },
    ],
    "Every member of group '/empty' (nobody yet) gains realm-admin and realm role 'new'.",
  ],
  [
    "a moved group",
    [{ holder: group("/empty"), given: [group("/sales")], move: "Moving" }],
    "Every member of group '/empty' (nobody yet) gains realm role 'lead' and realm role 'clerk', by its move beneath group '/sales'.",
  ],
])("a gain of %s widens access", async (_title, changes, reason) => {
  expect(await reasonsOf(contextOf(SHOP, changes))).toEqual([`widens_access: ${reason}`]);
});

test.each([
  ["a new role that nobody holds", [{ holder: role("new"), fate: "created", given: [ADMIN] }]],
  [
    "a new subgroup without roles of its own",
    [{ holder: group("/ops/new"), fate: "created", inherited: [group("/ops")] }],
  ],
  ["a default group without roles", [{ holder: DEFAULTS, given: [group("/empty")] }]],
  ["a role that a group has through a composite", [{ holder: group("/sales"), given: [role("clerk")] }]],
  ["a role that a group has from its parent", [{ holder: group("/ops/night"), given: [ADMIN] }]],
  ["a person's ordinary roles", [{ holder: user("mira"), fate: "created", given: [group("/sales"), role("lead")] }]],
  [
    "a person in a group that the same plan takes the admin role from",
    [
      { holder: user("mira"), fate: "created", given: [group("/ops")] },
      { holder: role("root"), taken: [ADMIN] },
    ],
  ],
])("%s has no mark", async (_title, changes) => {
  expect(await reasonsOf(contextOf(SHOP, changes))).toEqual([]);
});

describe("a mapper", () => {
  const claim = (config) => ({
    name: "m",
    type: "oidc-role-idp-mapper",
    config: { role: "root", "claim.value": "a", ...config },
  });
  const reasons = (before, after, kind = "identity provider") => {
    const context = contextOf(SHOP);
    planMapperGrants(context, { kind, name: "corp" }, before, after);
    return reasonsOf(context);
  };

  test.each([
    [[], claim({}), "whom the mapper matches gains realm-admin and realm role 'root'."],
    [[claim({})], claim({ "claim.value": "b" }), "gains realm-admin"],
    [[claim({ syncMode: "IMPORT" })], claim({ syncMode: "FORCE" }), "gains realm-admin"],
    [
      [],
      { name: "m", type: "hardcoded-ldap-group-mapper", config: { group: ["/sales"] } },
      "joins group '/sales' and gains realm role 'lead'",
    ],
    [
      [],
      { name: "m", type: "role-ldap-mapper", config: { "use.realm.roles.mapping": "true", "client.id": "x" } },
      "any realm role.",
    ],
    [[], { name: "m", type: "group-ldap-mapper", config: { "groups.path": "/ops" } }, "any group beneath '/ops'."],
    [
      [],
      { name: "m", protocolMapper: "oidc-hardcoded-role-mapper", config: { role: "root" } },
      "gains realm role 'root'.",
    ],
    [
      [],
      {
        name: "m",
        protocolMapper: "oidc-role-name-mapper",
        config: { role: "a", "new.role.name": "realm-management.realm-admin" },
      },
      "gains realm-admin.",
    ],
  ])("that gives more is marked (%#)", async (before, after, part) => {
    expect(await reasons(before, [after])).toEqual([expect.stringContaining(part)]);
  });

  test.each([
    ["is deleted", [claim({})], []],
    ["is renamed", [claim({})], [{ ...claim({}), name: "other" }]],
    ["stops acting at each login", [claim({ syncMode: "FORCE" })], [claim({ syncMode: "IMPORT" })]],
    ["gives no role", [], [{ name: "m", type: "hardcoded-attribute-idp-mapper", config: { role: "root" } }]],
  ])("that %s is not", async (_title, before, after) => {
    expect(await reasons(before, after)).toEqual([]);
  });
});

test.each([
  ["client", false, [], ["lead"], "can now carry realm role 'lead' and realm role 'clerk'."],
  ["client", false, ["lead"], ["lead", "clerk"], undefined],
  ["client", false, ["lead"], [], undefined],
  ["client", true, [], ["lead"], undefined],
  ["client", true, [], ["root"], "can now carry realm-admin."],
  ["client scope", false, ["lead"], [], "every user gets it"],
  ["client scope", false, ["lead", "basic"], ["lead"], undefined],
])("the scope mappings of a %s (new: %s) from %j to %j", async (kind, isNew, before, after, part) => {
  const context = contextOf(SHOP);
  const roles = (names) => names.map((name) => ({ name }));
  context.view.grants.scopes.push({ at: { kind, name: "app" }, isNew, before: roles(before), after: roles(after) });
  expect(await reasonsOf(context)).toEqual(part ? [expect.stringContaining(part)] : []);
});

test("a lost role locks out only if the server's own tokens need it, and someone has it", () => {
  const change = { at: group("/ops"), holder: group("/ops"), fate: "updated" } as const;
  const reasons = (roles, audience) => lossRisks({ change, roles, audience }, "shop").map(({ reason }) => reason);
  expect(reasons([role("offline_access"), role("clerk"), ADMIN], [user("mira")])).toEqual([
    "Every member of group '/ops' (1 user) loses realm-admin and realm role 'offline_access', so admin requests and offline tokens that rely on that stop.",
  ]);
  expect(reasons([ADMIN], undefined)).toHaveLength(1);
  expect([reasons([role("clerk")], [user("mira")]), reasons([ADMIN], [])]).toEqual([[], []]);
});

test("a deleted role loses data only where people have it themselves", () => {
  const loss = { at: role("clerk"), action: "Deleting it", deletedRole: { id: "1", name: "clerk" } };
  const risks = (...ways) => deletionRisks(loss, ways).map(({ risk }) => risk);
  const ofGroup = { holder: group("/sales"), through: [role("clerk")] };
  expect(risks({ holder: user("mira"), through: [role("clerk")] })).toEqual(["loses_data"]);
  expect(risks(ofGroup, { holder: user("mira"), through: [group("/sales"), role("clerk")] })).toEqual(["locks_out"]);
  expect([risks(ofGroup), risks()]).toEqual([[], []]);
  expect(["offline_access", "clerk"].map((name) => builtInDeletionRisks({ name }, "shop").length)).toEqual([1, 0]);
});

describe("a user", () => {
  const before = profileOf({ username: "mira", enabled: true });
  const link = { identityProvider: "github", userId: "7" };
  const going = (...remove) => ({ add: [], remove });
  const unchanged = {
    desired: {},
    current: { credentials: [{ type: "password" }] },
    before,
    after: before,
    memberships: going(),
    links: going(),
    credentials: going(),
  };
  const BOTH = ["loses_data", "locks_out"];

  test.each([
    ["deleted", { deletes: true }, BOTH],
    ["recreated", { deletes: true, creates: true }, BOTH],
    ["deleted while disabled", { deletes: true, before: { ...before, enabled: false } }, ["loses_data"]],
    ["disabled", { disables: true, endsSessions: true }, ["locks_out"]],
    ["renamed", { after: { ...before, username: "mara" } }, ["locks_out"]],
    ["logged out", { endsSessions: true }, ["locks_out"]],
    ["given another password", { password: "set" }, ["locks_out"]],
    ["given a first password", { password: "set", current: { credentials: [] } }, []],
    ["without the password", { credentials: going({ type: "password" }) }, BOTH],
    ["without a second factor", { credentials: going({ type: "otp" }) }, ["loses_data"]],
    ["taken out of a group", { memberships: going({ kind: "groups", name: "/a" }) }, ["loses_data"]],
    [
      "who is a service account, taken out of a group",
      { desired: { serviceAccountOf: "robot" }, memberships: going({ kind: "groups", name: "/a" }) },
      [],
    ],
    ["unlinked", { links: going(link) }, BOTH],
    ["linked to another account", { links: { remove: [link], add: [{ ...link, userId: "8" }] } }, BOTH],
    [
      "linked to the same account under another name",
      { links: { remove: [link], add: [{ ...link, userName: "m" }] } },
      [],
    ],
    [
      "created without the default groups",
      { current: undefined, creates: true, memberships: going({ kind: "groups", name: "/a" }) },
      [],
    ],
    ["given a new last name", { after: { ...before, lastName: "New" } }, []],
  ])("%s", (_title, plan, risks) => {
    expect(userRisks({ ...unchanged, ...plan } as never).map(({ risk }) => risk)).toEqual(risks);
  });
});
