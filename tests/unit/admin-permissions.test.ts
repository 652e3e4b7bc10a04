import fc from "fast-check";
import { expect, test } from "vitest";
import { takeFromClient } from "../../src/kinds/admin-permission/from-export.js";
import { modelOf, rulesOf, withoutRetired } from "../../src/kinds/admin-permission/model.js";
import { permissionRisks } from "../../src/kinds/admin-permission/risks.js";
import { planTransition } from "../../src/kinds/admin-permission/transition.js";
import { Report } from "../../src/lib/task/report.js";
import { Task } from "../../src/lib/task/task.js";

const policy = (name, ...users) => ({ name, type: "user", users });
const [desk, leads] = [policy("desk", "helen"), policy("leads", "lena")];
const all = { name: "all", resource_type: "users", all_resources: true, scopes: ["view"], policies: ["desk"] };
const boss = { name: "boss", resource_type: "users", resources: ["boss"], scopes: ["view"], policies: ["leads"] };
const staff = {
  name: "staff",
  resource_type: "groups",
  resources: ["/staff"],
  scopes: ["view-members"],
  policies: ["desk"],
};
const nobody = { policies: undefined };

const marks = (before, after) =>
  permissionRisks(modelOf([desk, leads, ...before]), modelOf([desk, leads, ...after])).map(
    ({ risk, at }) => `${risk} ${at.name}`,
  );

test.each([
  ["a new permission", [], [boss], "boss"],
  ["another scope", [boss], [{ ...boss, scopes: ["view", "manage"] }], "boss"],
  ["another object", [boss], [{ ...boss, resources: ["boss", "mira"] }], "boss"],
  ["all objects", [{ ...all, all_resources: undefined, resources: ["mira"] }], [all], "all"],
  ["a looser policy", [all], [all, policy("desk", "helen", "hugo")], "all"],
])("%s widens access, and the reverse has no mark", (_, strict, lax, name) => {
  expect([marks(strict, lax), marks(lax, strict)]).toEqual([[`widens_access ${name}`], []]);
});

test.each([
  ["a user among all", [all], { ...boss, ...nobody }],
  ["a group's members among all users", [all], { ...staff, ...nobody }],
  ["an object that has one", [boss], { ...boss, name: "second", policies: ["desk"] }],
])("a further permission on %s locks out, and its removal widens", (_, others, further) => {
  expect(marks(others, [...others, further])).toEqual([`locks_out ${further.name}`]);
  expect(marks([...others, further], others)).toEqual([expect.stringMatching(/^widens_access/)]);
});

test("a permission on all users decides on other scopes too, except where one names the user", () => {
  const manage = { ...all, name: "manage", scopes: ["manage"], ...nobody };
  expect([marks([staff], [staff, manage]), marks([staff, manage], [staff])]).toEqual([
    ["locks_out manage"],
    ["widens_access manage"],
  ]);
  expect([marks([boss], [boss, manage]), marks([boss, manage], [boss])]).toEqual([[], []]);
});

test("a user whose own permission goes may be reached through a group", () => {
  expect(marks([staff, boss], [staff])).toEqual(["widens_access boss"]);
});

test("a new name, a description and an unused policy have no mark", () => {
  expect(marks([all], [{ ...all, name: "every", description: "All" }, policy("leads", "lena", "leo")])).toEqual([]);
});

test("what restricts is written first, and deleted last", () => {
  const order = (from, to) => planTransition(modelOf(from), modelOf(to)).map(({ rule }) => rule.name);
  expect(order([desk, leads], [policy("desk", "helen", "hugo"), leads, all, boss])).toEqual(["boss", "all", "desk"]);
  expect(order([desk, leads, all, boss], [leads])).toEqual(["all", "boss", "desk"]);
});

/** Plays the server, which links by identity, and fails where the real one would, or would cascade. */
function afterWrites(model, writes) {
  const held = new Map([...rulesOf(model)].map(([name, rule]) => [name, { rule, links: [] }]));
  const linksOf = ({ policies = [] }) => policies.map((name) => held.get(name) ?? expect.fail(`no policy ${name}`));
  for (const one of held.values()) one.links = linksOf(one.rule);
  for (const { action, rule, newName } of writes) {
    const one = held.get(rule.name);
    expect(one === undefined).toBe(action === "create");
    if (action === "create") held.set(rule.name, { rule, links: linksOf(rule) });
    else if (action === "update") {
      expect([rule.type, rule.resource_type]).toEqual([one.rule.type, one.rule.resource_type]);
      Object.assign(one, { rule, links: linksOf(rule) });
    } else held.delete(rule.name);
    if (action === "delete") expect([...held.values()].some(({ links }) => links.includes(one))).toBe(false);
    if (action !== "retire") continue;
    expect(held.has(newName)).toBe(false);
    held.set(newName, Object.assign(one, { rule: { ...one.rule, name: newName } }));
  }
  const withLinks = ({ rule, links }) =>
    rule.policies ? { ...rule, policies: links.map((to) => to.rule.name).sort() } : rule;
  return modelOf([...held.values()].map(withLinks));
}

test("a run that is killed after any write is finished by the next, whatever that declares", () => {
  const leaf = (name) => fc.constantFrom({ name, type: "time" }, policy(name, "a"), policy(name, "b"));
  const links = (...names) => fc.subarray(names, { minLength: 1 });
  const aggregate = fc.record({ name: fc.constant("c"), type: fc.constant("aggregate"), policies: links("a", "b") });
  const permission = (name) =>
    fc.record({
      name: fc.constant(name),
      resource_type: fc.constantFrom("users", "groups"),
      policies: links("a", "b", "c"),
    });
  const model = fc
    .tuple(
      leaf("a"),
      leaf("b"),
      fc.oneof(leaf("c"), aggregate),
      permission("p"),
      fc.option(fc.oneof(leaf("q"), permission("q"))),
    )
    .map((rules) => modelOf(JSON.parse(JSON.stringify(rules.filter(Boolean)))));
  fc.assert(
    fc.property(model, model, model, fc.nat(12), (first, second, third, killedAt) => {
      const interrupted = afterWrites(first, planTransition(first, second).slice(0, killedAt));
      for (const target of [second, third, withoutRetired(interrupted)])
        expect(afterWrites(interrupted, planTransition(interrupted, target))).toEqual(target);
    }),
    { seed: 22, numRuns: 300 },
  );
});

test("an export's ids become names, and a permission without resources does not become one for all", () => {
  const permission = (type, resources) => ({
    name: type,
    type: "scope",
    config: { defaultResourceType: type, resources: JSON.stringify(resources) },
  });
  const policies = [
    { name: "roles", type: "role", config: { roles: '[{"id":"a/b"},{"id":"x/y/z"},{"id":"other/c"}]' } },
    permission("Groups", ["1", "2", "unknown"]),
    permission("Roles", ["3"]),
    permission("Clients", ["Clients"]),
    permission("Users", []),
  ];
  const given = {
    groups: [
      { id: "1", name: "a/b" },
      { name: "a", subGroups: [{ id: "2", name: "b" }] },
    ],
    roles: { realm: [{ name: "a/b" }], client: { "x/y": [{ id: "3", name: "z" }] } },
    clients: [{ clientId: "admin-permissions", authorizationSettings: { policies } }],
  };
  takeFromClient(given, new Report(new Task(false)));
  expect(given.adminPermissions.policies[0].roles).toEqual([
    { name: "a/b" },
    { name: "z", client: "x/y" },
    { name: "c", client: "other" },
  ]);
  expect(given.adminPermissions.permissions.map(({ resources, all_resources }) => resources ?? all_resources)).toEqual([
    ["/a~/b", "/a//b", "unknown"],
    [{ name: "z", client: "x/y" }],
    true,
    [],
  ]);
});
