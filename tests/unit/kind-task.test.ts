import { expect, test } from "vitest";
import { translateProblem } from "../../src/modules/adapters/shared/kind-task.js";

const paths = { scopes: "name", "scopes[0].icon_uri": "icon_uri" };

test.each([
  ["scopes[0].icon_uri", "icon_uri"],
  ["scopes[0].name", "name"],
  ["realm", "realm"],
  ["scopes_behavior", ""],
  ["constructor", ""],
])("a kind's problem at '%s' is the adapter's at '%s'", (path, expected) => {
  const problem = { level: "mistake", path, subject: "scope 'read'", text: "is wrong." } as const;
  expect(translateProblem(problem, { paths })).toEqual({ level: "mistake", path: expected, text: "is wrong." });
});
