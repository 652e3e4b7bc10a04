import fc from "fast-check";
import { expect, test } from "vitest";
import { BUILT_IN } from "../../src/kinds/user-profile/built-in.js";
import { describe as differences } from "../../src/kinds/user-profile/compare.js";
import { merge } from "../../src/kinds/user-profile/merge.js";

const RUNS = { seed: 16, numRuns: 200 };
const some = (...values) => fc.subarray(values);
const scalar = fc.constantFrom(1, "1", "", true, "a b", ["a"], { a: 1 });
const attribute = fc.record(
  {
    name: fc.constantFrom("email", "firstName", "team", "constructor", "1"),
    state: fc.constantFrom("present", "present", "absent"),
    after: fc.constant("username"),
    display_name: fc.constantFrom("", "A", "B"),
    multivalued: fc.boolean(),
    permissions: fc.record({ view: some("user", "admin"), edit: some("admin", "user") }, { requiredKeys: [] }),
    required: fc.oneof(fc.boolean(), fc.record({ roles: some("user"), scopes: some("a") }, { requiredKeys: [] })),
    selector: fc.record({ scopes: some("a", "b") }, { requiredKeys: [] }),
    validations: fc.dictionary(fc.constantFrom("length", "email"), fc.dictionary(fc.constant("max"), scalar)),
    annotations: fc.dictionary(fc.constantFrom("x", "y"), scalar),
  },
  { requiredKeys: ["name", "state"], noNullPrototype: true },
);
const attributes = fc.uniqueArray(attribute, { selector: ({ name }) => name });
const partial = attributes.map((entries) => ({ attributes: entries, exact: [], isWhole: false }));
const anyTask = fc.record({ attributes, exact: some("attributes"), isWhole: fc.boolean() });
const profiles = partial.map((task) => merge(BUILT_IN, task));

test("a task changes nothing in the profile that it has made", () => {
  const property = fc.property(profiles, anyTask, (stored, task) => {
    const after = JSON.parse(JSON.stringify(merge(stored, task)));
    expect(differences(after, merge(after, task), "shop")).toEqual([]);
  });
  fc.assert(property, RUNS);
});

test("unlisted attributes stay as they are, and in their order", () => {
  const property = fc.property(profiles, partial, (stored, task) => {
    const unlisted = (profile) =>
      profile.attributes.filter(({ name }) => !task.attributes.some((one) => one.name === name));
    expect(unlisted(merge(stored, task))).toEqual(unlisted(stored));
  });
  fc.assert(property, RUNS);
});

test("what the diff does not name is written back as it was read", () => {
  const property = fc.property(profiles, anyTask, (stored, task) => {
    const after = merge(stored, task);
    const named = differences(stored, after, "shop").map(({ name }) => name);
    const others = (profile) => new Set(profile.attributes.filter(({ name }) => !named.includes(name)));
    expect(others(after)).toEqual(others(stored));
  });
  fc.assert(property, RUNS);
});
