// The guard of the released results must itself be able to fail.
import { expect, test } from "vitest";
import { departures, shapeOf } from "../releases/result-shape.js";

const released = {
  changed: true,
  msg: "Done",
  changes: [{ action: "create", kind: "user", name: "mira" }],
  diff: { before: "", after: "mira\n" },
  gathered: { realm: "shop", users: [{ id: "9153a8d8-3dd4-4ab7-9d42-1835810d2a7f", enabled: true }] },
};

function departuresAfter(edit) {
  const result = structuredClone(released);
  edit(result);
  return departures(shapeOf(released), result);
}

test.each([
  ["result.msg was", (result) => delete result.msg],
  ["result.changed was", (result) => Object.assign(result, { changed: "true" })],
  ["result.changes lacks", ({ changes }) => Object.assign(changes[0], { action: "add" })],
  ["result.changes lacks", ({ changes }) => Object.assign(changes[0], { kind: "account" })],
  ["result.changes lacks", ({ changes }) => delete changes[0].name],
  ["result.diff.after was", ({ diff }) => Object.assign(diff, { after: { mira: {} } })],
  ["result.gathered.realm was", ({ gathered }) => Object.assign(gathered, { realm: "master" })],
  ["result.gathered.users was", ({ gathered }) => gathered.users.pop()],
  ["result.gathered.users[0].id was", ({ gathered }) => delete gathered.users[0].id],
])("it reports '%s'", (start, edit) => {
  expect(departuresAfter(edit)).toEqual([expect.stringContaining(start)]);
});

test("keys and changes may be added, and prose and ids may differ", () => {
  const edit = (result) => {
    Object.assign(result, { msg: "Finished", more: 1 });
    Object.assign(result.gathered.users[0], { id: "another", email: "mira@example.org" });
    result.changes.unshift({ action: "create", kind: "group", name: "/staff" });
    result.diff.after = "user mira\n";
  };
  expect(departuresAfter(edit)).toEqual([]);
});
