import { expect, test } from "vitest";
import { holdsMarks, idMark, marksIn, nameMark } from "../../src/lib/keycloak/marks.js";
import { Ownership } from "../../src/lib/reconcile/ownership.js";
import { runModule } from "../support/module.js";

const till = { address: { kind: "client", name: "till" }, id: "7" };
const MARKS = {
  none: {},
  id: { ids: [idMark("client", "7")] },
  name: { names: [nameMark("client", "till")] },
  stale: { ids: [idMark("client", "6"), idMark("group", "7")] },
};
const marksOf = (owner, how) => ({
  owner,
  format: "1",
  ids: new Set<string>(MARKS[how].ids),
  names: new Set<string>(MARKS[how].names),
});

test.each([
  ["none", "none", [], [undefined]],
  ["stale", "none", [], [undefined]],
  ["id", "none", ["one"], ["one"]],
  ["id", "stale", ["one"], ["one"]],
  ["id", "name", ["one"], ["one"]],
  ["name", "none", ["one"], []],
  ["name", "name", ["one", "two"], []],
  ["id", "id", ["one", "two"], []],
])("marked as %s by one and as %s by two, it belongs to %j and is pruned by %j", (first, second, owners, pruners) => {
  const marks = [marksOf("one", first), marksOf("two", second)];
  expect(new Ownership(marks).ownersOf(till)).toEqual(owners);
  expect(["one", "two", undefined].filter((owner) => new Ownership(marks, owner).mayPrune(till))).toEqual(pruners);
});

test("marks of a later format are not guessed at", () => {
  expect(() => new Ownership([{ ...marksOf("one", "id"), format: "2" }])).toThrow(/realmkit-owner-one.*format 2/);
});

test("a format that two writes have stored twice is still read", () => {
  const role = { name: "realmkit-owner-one", attributes: { "realmkit.owner.format": ["1", "1"] } };
  expect(marksIn([role])).toMatchObject([{ owner: "one", format: "1" }]);
});

test("every name gives a distinct mark that fits its column", () => {
  const long = "ü".repeat(200);
  const marks = [[`${long}a`], [`${long}b`], ["a", "b"], ["b", "a"], ['a","b']].map(([name, client]) =>
    nameMark("role", name, client),
  );
  expect(new Set(marks).size).toBe(marks.length);
  expect(Math.max(...marks.map((mark) => Buffer.byteLength(mark)))).toBeLessThan(256);
});

test("a role is not taken for marks by its name alone", () => {
  expect(holdsMarks({ name: "realmkit-owner-one", attributes: {} })).toBe(false);
});

test("owners' names are checked without a server", async () => {
  const task = { state: "rendered", definition: { realm: "shop" } };
  expect((await runModule("realm_config", { ...task, owner: "Team-1", take_over_from: "old" })).failed).toBeUndefined();
  const { msg } = await runModule("realm_config", { ...task, owner: "a/b", take_over_from: ["old", ""] });
  expect(msg).toMatch(/owner: must start with.*take_over_from\[1\]: must start with/s);
  expect((await runModule("realm_config", { ...task, owner: "" })).msg).toContain("owner: must start with");
});
