import fc from "fast-check";
import { expect, test } from "vitest";
import { flag, list, map, number, set, text } from "../../src/lib/reconcile/fields.js";
import { Table } from "../../src/lib/reconcile/table.js";

const table = new Table({
  displayName: text(""),
  enabled: flag("", true),
  maxAge: number("", 5),
  locales: set(""),
  algorithms: list("", ["a"]),
  attributes: map("", { initial: { a: "b" }, serversKeys: ["own"] }),
  secret: text("", { schema: { secret: true } }),
});

const word = fc.constantFrom("", "a", "b");
const plain = {
  displayName: word,
  enabled: fc.boolean(),
  maxAge: fc.nat(6),
  locales: fc.array(word),
  algorithms: fc.array(fc.constantFrom("a", "b")),
  attributes: fc.dictionary(fc.constantFrom("a", "b", "own"), word),
};
const record = fc.record({ ...plain, secret: fc.constantFrom("s3cret-1", "s3cret-2") }, { requiredKeys: [] });
const holds = (...property) => fc.assert(fc.property(...property), { seed: 15, numRuns: 1000 });

test("a second merge changes nothing", () => {
  holds(record, record, (stored, declared) => {
    const once = table.merge(stored, declared);
    expect(table.changes(once, table.merge(once, declared))).toEqual({});
  });
});

test("only declared fields change", () => {
  holds(record, record, (stored, declared) => {
    const changed = Object.keys(table.changes(stored, table.merge(stored, declared)));
    expect(changed.filter((key) => !(key in declared))).toEqual([]);
  });
});

test("the diff differs exactly when there is something to write, and shows no secret", () => {
  holds(record, record, (stored, declared) => {
    const after = table.merge(stored, declared);
    const difference = table.difference(stored, after);
    const looksSame = JSON.stringify(difference.before) === JSON.stringify(difference.after);
    expect(looksSame).toBe(Object.keys(table.changes(stored, after)).length === 0);
    expect(JSON.stringify([difference, table.gather(after), table.withoutSecrets(after)])).not.toContain("s3cret");
  });
});

test("what is gathered changes nothing", () => {
  holds(record, (stored) => {
    expect(table.changes(stored, table.merge(stored, table.declared(table.gather(stored))))).toEqual({});
  });
});

test("the diff of a new record has all that was declared, also where the server would give it anyway", () => {
  const declared = { enabled: true, maxAge: 5, algorithms: ["a"], attributes: { a: "b" } };
  const after = table.merge(table.initial, declared);
  expect(table.difference(undefined, after, { declared }).after).toEqual({
    enabled: true,
    max_age: 5,
    algorithms: ["a"],
    attributes: { a: "b" },
  });
  expect(table.difference(undefined, after).after).toEqual({});
});
