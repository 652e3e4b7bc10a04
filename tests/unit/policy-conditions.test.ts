import fc from "fast-check";
import { expect, test } from "vitest";
import { Conditions, isWithin } from "../../src/lib/policies/conditions.js";

const conditionOf = (policies) =>
  new Conditions(new Map(policies.map((one, index) => [`p${index}`, { name: `p${index}`, ...one }]))).ofPolicy(
    `p${policies.length - 1}`,
  );
const role = (...names) => ({
  type: "role",
  roles: names.map((name) => ({ name: name[0], required: name[1] === "!" })),
});
const group = (path, extend_children = false) => ({ type: "group", groups: [{ path, extend_children }] });
const both = (decision_strategy) => [
  role("a"),
  role("b"),
  { type: "aggregate", policies: ["p0", "p1"], decision_strategy },
];

test.each([
  ["another role is enough", [role("a")], [role("a", "b")]],
  ["a role is no longer required", [role("a!", "b")], [role("a", "b")]],
  ["one required role less", [role("a!", "b!")], [role("a!")]],
  ["roles come from the server", [role("a")], [{ ...role("a"), fetch_roles: true }]],
  ["subgroups count", [group("/a")], [group("/a", true)]],
  ["a parent with its subgroups", [group("/a/b")], [group("/a", true)]],
  ["another user", [{ type: "user", users: ["a"] }], [{ type: "user", users: ["a", "b"] }]],
  ["longer hours", [{ type: "time", hour: 9, hour_end: 17 }], [{ type: "time", hour: 8, hour_end: 17 }]],
  [
    "a later end",
    [{ type: "time", not_on_or_after: "2030-01-01" }],
    [{ type: "time", not_on_or_after: "2030-01-01 09:00:00" }],
  ],
  ["no limit at all", [role("a")], [{ type: "time" }]],
  ["a denial of fewer", [{ ...role("a", "b"), logic: "negative" }], [{ ...role("a"), logic: "negative" }]],
  ["one of two instead of both", both("unanimous"), both("affirmative")],
  ["one policy instead of two", both("unanimous"), [role("a")]],
])("%s admits more, and the reverse does not", (_, strict, lax) => {
  const [inner, outer] = [conditionOf(strict), conditionOf(lax)];
  expect([isWithin(inner, outer), isWithin(outer, inner)]).toEqual([true, false]);
});

test("what cannot be compared counts as wider both ways, and a description as nothing", () => {
  const regex = (pattern, description?) => conditionOf([{ type: "regex", target_claim: "c", pattern, description }]);
  expect([isWithin(regex("a"), regex("b")), isWithin(regex("b"), regex("a"))]).toEqual([false, false]);
  expect(isWithin(regex("a"), regex("a", "new"))).toBe(true);
  expect(isWithin(conditionOf([group("/ab")]), conditionOf([group("/a", true)]))).toBe(false);
});

function admits(policies, held, index = policies.length - 1) {
  const { type, roles, policies: parts, decision_strategy, logic } = policies[index];
  const verdicts = type === "role" ? [] : parts.map((name) => admits(policies, held, Number(name.slice(1))));
  const grants = verdicts.filter(Boolean).length;
  const verdict =
    type === "role"
      ? roles.some(({ name }) => held.includes(name)) &&
        roles.every(({ name, required }) => !required || held.includes(name))
      : { unanimous: grants === parts.length, affirmative: grants > 0, consensus: grants * 2 > parts.length }[
          decision_strategy
        ];
  return verdict !== (logic === "negative");
}

test("no widening is missed, and an unchanged model has none", () => {
  const logic = fc.constantFrom("positive", "positive", "negative");
  const leaf = fc.record({
    type: fc.constant("role"),
    logic,
    roles: fc.uniqueArray(fc.record({ name: fc.constantFrom("a", "b", "c"), required: fc.boolean() }), {
      minLength: 1,
      selector: ({ name }) => name,
    }),
  });
  const aggregate = (names) =>
    fc.record({
      type: fc.constant("aggregate"),
      logic,
      policies: fc.subarray(names, { minLength: 1 }),
      decision_strategy: fc.constantFrom("unanimous", "affirmative", "consensus"),
    });
  const model = fc.tuple(leaf, leaf, leaf, aggregate(["p0", "p1", "p2"]), aggregate(["p0", "p1", "p2", "p3"]));
  fc.assert(
    fc.property(model, model, fc.nat(4), (before, other, index) => {
      const after = before.with(index, other[index]);
      const gains = ["", "a", "b", "c", "ab", "ac", "bc", "abc"].some(
        (held) => admits(after, held) && !admits(before, held),
      );
      if (gains) expect(isWithin(conditionOf(after), conditionOf(before))).toBe(false);
      expect(isWithin(conditionOf(before), conditionOf(before))).toBe(true);
    }),
    { seed: 22, numRuns: 1000 },
  );
});
