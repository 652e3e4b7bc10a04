import fc from "fast-check";
import { expect, test } from "vitest";
import { checkLinks } from "../../src/kinds/authorization/checks/links.js";
import { checkValues } from "../../src/kinds/authorization/checks/values.js";
import { declare } from "../../src/kinds/authorization/model/declared.js";
import { differences, reverted, targetModel } from "../../src/kinds/authorization/model/differences.js";
import { emptyModel, KINDS, toOptions } from "../../src/kinds/authorization/model/objects.js";
import { identify, planTransition } from "../../src/kinds/authorization/write/transition.js";
import { cyclesIn } from "../../src/lib/policies/nesting.js";
import { Report } from "../../src/lib/task/report.js";
import { Task } from "../../src/lib/task/task.js";
import { randomModel } from "../support/authz-models.js";
import { textsOf } from "../support/options.js";

const SEEDED = { seed: 6, numRuns: 300 };

const modelOf = (options, current = emptyModel(), prune = KINDS) =>
  targetModel(current, declare(options, new Report(new Task(false))), prune);

function review(options, current = emptyModel()) {
  const report = new Report(new Task(false));
  const declared = declare(options, report);
  const target = targetModel(current, declared, []);
  const facts = { current, declared, target, differing: differences(current, target), report };
  checkValues(facts);
  checkLinks(facts);
  return { errors: textsOf(report.mistakes.all), warnings: textsOf(report.task.warnings) };
}

const policy = (fields) => ({ policies: [{ name: "p", ...fields }] });

test("order never matters, and a model's own options give the same model", () => {
  fc.assert(
    fc.property(randomModel, (options) => {
      const model = modelOf(options);
      const reversed = JSON.parse(JSON.stringify(options), (_key, value) =>
        Array.isArray(value) ? value.reverse() : value,
      );
      expect(review(options).errors).toEqual([]);
      expect(differences(model, modelOf(reversed))).toEqual([]);
      expect(modelOf(toOptions(model))).toEqual(model);
    }),
    SEEDED,
  );
});

test("a random model over a random model leaves nothing to change, and reverting gives the first", () => {
  fc.assert(
    fc.property(randomModel, randomModel, fc.subarray(KINDS), (first, second, prune) => {
      const current = modelOf(first);
      const target = modelOf(second, current, prune);
      expect(differences(target, modelOf(second, target, prune))).toEqual([]);
      expect(reverted(target, current, differences(current, target))).toEqual(current);
    }),
    SEEDED,
  );
});

test("an import links only to what exists by then, and to nothing that gets deleted", () => {
  let count = 0;
  const newId = () => `id-${count++}`;
  const nothing = { model: emptyModel(), ids: { scopes: new Map(), resources: new Map(), rules: new Map() } };
  fc.assert(
    fc.property(randomModel, randomModel, (first, second) => {
      const from = identify(modelOf(first), nothing, newId);
      const to = identify(modelOf(second), from, newId);
      const { rules, deletions } = planTransition(from, to, newId);
      const existing = new Set(from.ids.rules.values());
      const staying = new Set(to.ids.rules.values());
      for (const { id, policies = [] } of rules) {
        expect(policies.filter((link) => !existing.has(link))).toEqual([]);
        if (staying.has(id)) expect(policies.filter((link) => !staying.has(link))).toEqual([]);
        existing.add(id);
      }
      expect([...staying].filter((id) => !existing.has(id))).toEqual([]);
      expect(deletions.rules.filter(({ id }) => staying.has(id))).toEqual([]);
      expect(planTransition(to, to, newId)).toMatchObject({ scopes: [], resources: [], rules: [] });
    }),
    SEEDED,
  );
});

test("cycles are found, also in a chain too long for recursion", () => {
  const graph = (links) => new Map(links.map(([name, policies]) => [name, { name, type: "aggregate", policies }]));
  expect(cyclesIn(graph(Object.entries({ a: ["b", "c"], b: ["c"], c: [] })))).toEqual([]);
  expect(cyclesIn(graph(Object.entries({ leaf: [], top: ["a"], a: ["a", "leaf"] })))).toEqual([["a"]]);
  const ring = Array.from({ length: 20_000 }, (_, index) => [`p${index}`, [`p${(index + 1) % 20_000}`]]);
  expect(cyclesIn(graph(ring))[0]).toHaveLength(20_000);
});

test.each([
  [{ not_before: "2030-01-31" }, { not_before: "2030-01-31" }],
  [{ not_before: "2030-01-31 00:00:00" }, { not_before: "2030-01-31" }],
  [{ not_before: " 2030-01-31T9:05 " }, { not_before: "2030-01-31 09:05:00" }],
  [
    { hour: "09", hour_end: 17, minute: "", month: " ", not_before: "" },
    { hour: 9, hour_end: 17 },
  ],
  [{ hour: 0 }, { hour: 0 }],
])("the time %j is %j", (given, normal) => {
  const options = policy({ type: "Time", ...given });
  expect(review(options).errors).toEqual([]);
  expect(modelOf(options).policies.get("p")).toEqual({ name: "p", type: "time", ...normal });
});

test.each([
  [{ type: "time", not_before: "31.01.2030" }, "not_before: '31.01.2030' is not a date"],
  [{ type: "time", not_before: "2030-01-31 24:00" }, "is not a date"],
  [{ type: "time", not_before: "2030-01-31T09:00:00Z" }, "without a time zone"],
  [{ type: "time", not_before: "2031-01-01", not_on_or_after: "2030-01-01" }, "must be later than not_before"],
  [{ type: "time", hour: 24 }, "hour: must be a whole number from 0 to 23"],
  [{ type: "time", hour: "9:30" }, "hour: must be a whole number"],
  [{ type: "time", hour_end: 17 }, "hour_end: needs hour"],
  [{ type: "time", month: 11, month_end: 2 }, "the range 11 to 2 wraps round"],
  [{ type: "role", roles: [] }, "roles: policy 'p' needs at least one"],
  [{ type: "role", roles: ["a", { name: "a", required: true }] }, "'a' is listed twice"],
  [{ type: "time", config: { hour: "9" } }, "config: does not apply"],
  [{ type: "custom", config: { applyPolicies: "[]" } }, "the server keeps this key"],
  [{ type: "scope" }, "Declare it under permissions"],
  [{ type: "regex", pattern: "a" }, "target_claim: required"],
  ...["(a", "a)", "[a", "*a", "a{", "[z-a]", "a\\", "[]"].map((pattern) => [
    { type: "regex", target_claim: "c", pattern },
    "bad regular expression",
  ]),
])("%j is refused", (fields, message) => {
  expect(review(policy(fields)).errors).toEqual([expect.stringContaining(message)]);
});

test.each([
  String.raw`(?i)^.+@example\.org$`,
  String.raw`(?i:a)b*+(?>c)\p{L}{2,}`,
  String.raw`\Q(*\E[a-z&&[^b]]{1,3}+`,
  String.raw`(?<n>a)\k<n>(?<!b)[]{]\{[^$][#-$][\x20-\x7e]`,
  "(?x) a # (",
])("Java's pattern %s passes", (pattern) => {
  expect(review(policy({ type: "regex", target_claim: "c", pattern })).errors).toEqual([]);
});

test("a fault that the server has already is a warning", () => {
  const options = policy({ type: "time", hour: 22, hour_end: 7 });
  expect(review(options, modelOf(options))).toEqual({ errors: [], warnings: [expect.stringContaining("wraps round")] });
});

test("a broken URI template is refused, and a misplaced wildcard gets a warning", () => {
  const uris = ["/a/{id}/*", "/*.html", "/a/{id", "/a/*/b"];
  expect(review({ resources: [{ name: "r", uris }] })).toEqual({
    errors: [expect.stringContaining("'/a/{id' has a brace")],
    warnings: [expect.stringContaining("in '/a/*/b', * is no wildcard")],
  });
});

test("a custom provider's config is text, whatever Ansible made of it", () => {
  const config = { level: 3, strict: false, list: ["a"], unset: "" };
  expect(modelOf(policy({ type: "My_Provider", config })).policies.get("p")).toEqual({
    name: "p",
    type: "My_Provider",
    config: { level: "3", strict: "false", list: '["a"]' },
  });
});
