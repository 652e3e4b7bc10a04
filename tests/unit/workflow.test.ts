import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkDeclared } from "../../src/kinds/workflow/check.js";
import { secondsOf } from "../../src/kinds/workflow/duration.js";
import { describeReach, reachesServiceAccounts } from "../../src/kinds/workflow/reach.js";
import { asOptions, diffValues, merged, withoutSecrets } from "../../src/kinds/workflow/record.js";
import { risksOf } from "../../src/kinds/workflow/risks.js";
import { Report } from "../../src/lib/task/report.js";
import { Task } from "../../src/lib/task/task.js";
import { holds, parseExpression, strayCharacters, termsOf } from "../../src/lib/workflows/expression.js";
import { namedByWorkflow } from "../../src/lib/workflows/names.js";

describe("expressions", () => {
  test("bind as JavaScript's operators do", () => {
    const { text } = fc.letrec<{ text: string }>((tie) => ({
      text: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom("a", "b", "c"),
        tie("text").map((inner) => `not ${inner}`),
        tie("text").map((inner) => `(${inner})`),
        fc.tuple(tie("text"), fc.constantFrom("and", "or"), tie("text")).map((parts) => parts.join(" ")),
      ),
    }));
    const law = fc.property(text, fc.record({ a: fc.boolean(), b: fc.boolean(), c: fc.boolean() }), (given, values) => {
      const script = given.replaceAll("and", "&&").replaceAll("or", "||").replaceAll("not", "!");
      const expected = new Function("{ a, b, c }", `return ${script}`)(values);
      expect(holds(parseExpression(given), ({ name }) => values[name])).toBe(expected);
    });
    fc.assert(law, { seed: 1 });
  });

  test("an argument keeps spaces, keywords and escaped parentheses", () => {
    const text = String.raw`Not(has-role (a or b!)) AND notified(x(y\))`;
    expect(termsOf(parseExpression(text))).toEqual([
      { name: "has-role", argument: "a or b!" },
      { name: "notified", argument: "x(y)" },
    ]);
    expect([strayCharacters(text), strayCharacters("!a;")]).toEqual([[], ["!", ";"]]);
  });
});

test.each([
  ["90", 90],
  ["30D", 2_592_000],
  ["1h30m", 5400],
  ["500ms", 0.5],
  ["P1DT12H", 129_600],
  ...["2w", "1d12h", "-5", "P", "PT", "30m1h", "1.5h"].map((text): [string, undefined] => [text, undefined]),
])("the duration %s", (text, seconds) => expect(secondsOf(text)).toBe(seconds));

test.each([
  [{ events: "user-created or" }, "events", "a name is missing at its end"],
  [{ condition: `${"(".repeat(11)}a${")".repeat(11)}` }, "condition", "more than 10 levels"],
  [{ steps: [{ uses: "disable-user" }, { uses: "disable-client" }] }, "steps", "two workflows"],
  [{ steps: [{ uses: "restart", after: "1d" }, { uses: "disable-user" }] }, "steps[0]", "the last step"],
  [{ steps: [{ uses: "notify-user" }, { uses: "restart" }] }, "steps[1]", "without a pause"],
  [
    { steps: [{ uses: "notify-user" }, { uses: "restart", with: { position: "2" } }] },
    "steps[1].with.position",
    "0 to 1",
  ],
  [{ steps: [{ uses: "notify-user", with: { after: "1d" } }] }, "steps[0].with.after", "the step itself"],
])("%j is refused", (declared, path, text) => {
  const report = new Report(new Task(false));
  checkDeclared({ name: "w", ...declared }, report);
  expect(report.mistakes.all).toMatchObject([{ path, text: expect.stringContaining(text) }]);
});

test("a workflow names roles, groups and providers", () => {
  const named = namedByWorkflow({
    on: "user-group-membership-added(staff) or user-role-granted(any)",
    if: "has-role(billing/approve)",
    steps: [{ uses: "unlink-user", with: { idp: ["*", "github"] } }],
  });
  expect(named).toMatchObject([
    { path: "on", to: { kind: "group", name: "/staff" } },
    { path: "if", to: { kind: "role", name: "approve", client: "billing" } },
    { path: "steps[0].with.idp", to: { kind: "identity provider", name: "github" } },
  ]);
});

test("a setting means the same in each form that the server gives it back in", () => {
  const tagging = (settings) => merged({ name: "w", steps: [{ uses: "set-user-attribute", with: settings }] });
  const declared = tagging({ teams: ["b", "a"], one: ["x"], flag: "TRUE" });
  expect(tagging({ teams: ["a", "b"], one: "x", flag: true })).toEqual(declared);
  expect(tagging({ teams: ["a", "c"], one: "x", flag: true })).not.toEqual(declared);
});

test("a custom step's secret is shown nowhere, and outlives its omission", () => {
  const stored = { name: "w", steps: [{ uses: "call", with: { apiKey: "s3cret", path: "/a" } }] };
  const gathered = withoutSecrets(stored);
  expect(JSON.stringify([asOptions(gathered), diffValues(stored)])).not.toContain("s3cret");
  expect(merged({ name: "w", steps: [{ uses: "call", with: { path: "/a" } }] }, stored)).toEqual(stored);
  expect(merged({ name: "w", steps: [{ uses: "call", with: { path: "/a", apiKey: "" } }] }, stored)).toEqual(gathered);
});

describe("reach and risks", () => {
  const disabling = {
    name: "w",
    on: "user-created",
    if: "has-role(a)",
    steps: [{ uses: "disable-user", after: "7d" }],
  };
  const edited = (fields) => ({ ...disabling, ...fields });
  const rounds = { on: undefined, schedule: { after: "60" } };
  const marks = (before, after) => risksOf({ kind: "workflow", name: "w" }, before, after).map(({ risk }) => risk);

  test.each([
    [{}, "every user that meets has-role(a), at the event user-created", false],
    [{ ...rounds, if: undefined }, "every user, in a round every 60s, existing ones too", true],
    [{ ...rounds, if: "not b" }, "every user that meets not b, in a round every 60s, existing ones too", true],
    [{ ...rounds, enabled: false }, "nobody, while it is disabled", false],
    [{ on: undefined }, "only the users for which an admin starts it", false],
  ])("%j", (fields, text, takesAccounts) => {
    expect([describeReach(edited(fields)), reachesServiceAccounts(edited(fields))]).toEqual([text, takesAccounts]);
  });

  test.each([
    { if: undefined },
    { if: "has-role(a) or has-role(b)" },
    { on: "user-created or user-authenticated" },
    { schedule: { after: "1d" } },
    { steps: [{ uses: "disable-user", after: "1d" }] },
  ])("%j locks more people out, and its reverse does not", (fields) => {
    expect([marks(disabling, edited(fields)), marks(edited(fields), disabling)]).toEqual([["locks_out"], []]);
  });

  test("a login that no longer restarts the wait locks people out", () => {
    const restarting = edited({ concurrency: { "restart-in-progress": "user-authenticated" } });
    expect([marks(restarting, disabling), marks(disabling, restarting)]).toEqual([["locks_out"], []]);
  });

  test("ending a workflow that ends access widens it", () => {
    const paused = edited({ enabled: false });
    expect([marks(disabling, undefined), marks(disabling, paused)]).toEqual([["widens_access"], ["widens_access"]]);
    expect([marks(undefined, paused), marks(paused, undefined), marks(paused, disabling)]).toEqual([
      [],
      [],
      ["locks_out"],
    ]);
  });

  test.each([
    [{ uses: "grant-role", with: { role: "a" } }, ["widens_access"], []],
    [{ uses: "leave-group", with: { group: "/a" } }, ["loses_data"], ["widens_access"]],
    [{ uses: "delete-client" }, ["loses_data", "locks_out"], ["widens_access"]],
    [{ uses: "notify-user" }, [], []],
  ])("%j", (step, whenNew, whenDeleted) => {
    const workflow = edited({ steps: [step] });
    expect([marks(undefined, workflow), marks(workflow, undefined)]).toEqual([whenNew, whenDeleted]);
  });

  test("only the role that a step gains is marked", () => {
    const granting = (...role) => edited({ steps: [{ uses: "grant-role", with: { role } }] });
    expect(risksOf({ kind: "workflow", name: "w" }, granting("a"), granting("a", "b"))).toMatchObject([
      { reason: "It grants the role b to every user that meets has-role(a), at the event user-created." },
    ]);
  });
});
