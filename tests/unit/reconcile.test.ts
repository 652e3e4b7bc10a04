import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { schema as flowSchema } from "../../src/kinds/flow/schema.js";
import { diffAsMaps, diffAsText } from "../../src/lib/reconcile/diff.js";
import { RealmView } from "../../src/lib/reconcile/realm-view.js";
import { carryOut, planKind } from "../../src/lib/reconcile/runner.js";
import { NOT_DONE } from "../../src/lib/reconcile/step.js";
import { pathAsTyped } from "../../src/lib/schema/option-path.js";
import { Report } from "../../src/lib/task/report.js";
import { Task } from "../../src/lib/task/task.js";
import { runTask } from "../../src/modules/common/run-task.js";

/** A realm that has only clients, and counts the questions about them. */
function contextWith(clientIds, checkMode = false) {
  const clients = clientIds.map((clientId) => ({ id: `id of ${clientId}`, clientId }));
  const asked = [];
  const api = {
    clients: {
      list: async () => asked.push("list") && [...clients],
      find: async (name) => asked.push(name) && clients.find(({ clientId }) => clientId === name),
    },
    roles: { find: async () => undefined, list: async () => [] },
  };
  const report = new Report(new Task(checkMode));
  return { options: { realm: "shop", state: "present" }, api, view: new RealmView(api), report, clients, asked };
}

const change = (name) => ({ action: "create", kind: "thing", name });
const step = (name, run = async () => {}) => ({
  changes: [{ ...change(name), at: { kind: "", name }, after: {} }],
  run,
});

const kindWith = (plan) => ({
  read: async () => ({}),
  plan: async (context) => ({ steps: await plan(context), outcome: () => ({ end_state: {} }) }),
});

const results = {
  subject: () => ({ kind: "thing", name: "it", title: "It" }),
  ofRun: (outcome) => outcome,
};
const reconcile = (kind, context) => runTask(kind, results, context, undefined);

describe("the runner", () => {
  test("runs nothing in check mode, and reports the same as a run", async () => {
    const ran = [];
    const kind = kindWith(() => [step("a", async () => ran.push("a"))]);
    const review = await reconcile(kind, contextWith([], true));
    expect([review.msg, ran]).toEqual(["It would be created", []]);
    expect(await reconcile(kind, contextWith([]))).toEqual({ ...review, msg: "It created" });
    expect(ran).toEqual(["a"]);
  });

  test("leaves out a step that proved needless", async () => {
    const result = await reconcile(
      kindWith(() => [step("a", async () => NOT_DONE), step("b")]),
      contextWith([]),
    );
    expect(result).toMatchObject({ changes: [change("b")], diff: { before: "", after: "b\n" } });
  });

  test("after a failure, knows the finished steps and the writes of the unfinished one, and starts no other", async () => {
    const context = contextWith([]);
    const halfway = step("b", async (wrote) => {
      wrote(change("half of b"));
      throw new Error("broken");
    });
    const work = [step("a"), { lanes: [[halfway, step("c")], [step("d")]], concurrency: 1 }, step("e")];
    await expect(carryOut(work, context)).rejects.toThrow("broken");
    expect(context.report.task.written).toEqual([change("a"), change("half of b")]);
  });
});

describe("lookups", () => {
  test("ask once for each name, and list once for all hints", async () => {
    const { view, asked } = contextWith(["kiosk"]);
    for (const _ of [1, 2]) {
      expect(await view.clients.whyMissing("kiosk")).toBeUndefined();
      expect(await view.clients.whyMissing("kiosc")).toBe("client 'kiosc' does not exist. Did you mean 'kiosk'?");
      expect(await view.roles("kiosc").whyMissing("any")).toContain("client 'kiosc' does not exist.");
    }
    expect(asked).toEqual(["kiosk", "kiosc", "list"]);
  });

  test("let one plan refer to what an earlier one creates, and give its id once it exists", async () => {
    const context = contextWith(["old"]);
    const { view, clients } = context;
    const first = kindWith(() => [
      {
        ...step("billing", async () => clients.push({ id: "a new id", clientId: "billing" })),
        creates: [
          { kind: "client", name: "billing" },
          { kind: "role", name: "payer", client: "billing" },
        ],
        deletes: [{ kind: "client", name: "old" }],
      },
    ]);
    const ids = [];
    const second = kindWith(() => [
      step("b", async () => ids.push(await view.idOf({ kind: "client", name: "billing" }))),
    ]);
    expect(await view.clients.whyMissing("billing")).toBe("client 'billing' does not exist.");

    const plans = [await planKind(first, context), await planKind(second, context)];
    expect(await view.clients.whyMissing("billing")).toBeUndefined();
    expect(await view.roles("billing").whyMissing("payer")).toBeUndefined();
    expect(await view.roles("billing").whyMissing("payor")).toBe(
      "client 'billing' has no role 'payor'. Did you mean 'payer'?",
    );
    expect(await view.clients.whyMissing("old")).toContain("This task deletes it.");
    await carryOut(
      plans.flatMap(({ steps }) => steps),
      context,
    );
    expect(ids).toEqual(["a new id"]);
  });
});

describe("the diff", () => {
  const before = { name: "a", uris: ["/a", "/b"], attributes: { team: "x", site: "y" } };
  const after = { name: "a", uris: ["/b", "/c"], attributes: { team: " z", site: "y" } };

  test("as text has a line for each value that goes or comes, and an outline whole", () => {
    expect(
      diffAsText([
        { at: { kind: "", name: "thing" }, before, after },
        { at: { kind: "", name: "flow" }, after: ["one", "  two"] },
      ]),
    ).toEqual({
      before: "thing\n  uris: /a\n  attributes.team: x\n",
      after: 'thing\n  uris: /c\n  attributes.team: " z"\nflow\n  one\n    two\n',
    });
  });

  test("as maps has the keys that differ", () => {
    expect(
      diffAsMaps([
        { at: { kind: "", name: "thing" }, before, after },
        { at: { kind: "", name: "gone" }, before: { name: "b" } },
      ]),
    ).toEqual({
      before: { thing: { uris: ["/a", "/b"], attributes: { team: "x" } }, gone: { name: "b" } },
      after: { thing: { uris: ["/b", "/c"], attributes: { team: " z" } } },
    });
  });

  test("has equal sides exactly when the values are equal in any order", () => {
    const values = fc.array(fc.constantFrom("a", " a", "", "a\nb", '"a"', "b"), { maxLength: 3 });
    const property = fc.property(values, values, (one, other) => {
      const { before, after } = diffAsText([
        { at: { kind: "", name: "t" }, before: { key: one }, after: { key: other } },
      ]);
      expect(before === after).toBe(JSON.stringify(one.toSorted()) === JSON.stringify(other.toSorted()));
    });
    fc.assert(property, { seed: 12, numRuns: 2000 });
  });
});

test.each([
  [
    "authenticationExecutions[0].authenticationExecutions[1].providerId",
    "authentication_executions[0].authenticationExecutions[1].provider_id",
  ],
  ["authenticationExecutions[0].subFlow", "authentication_executions[0].sub_flow"],
  [
    "authenticationExecutions[0].authenticationConfig.config.site.key",
    "authentication_executions[0].authenticationConfig.config.site.key",
  ],
  ["alias", "alias"],
  ["constructor.name", "constructor.name"],
])("the path %s is given as the task spells it", (path, typed) => {
  const given = {
    authentication_executions: [{ sub_flow: "a", authenticationExecutions: [{}, { provider_id: "b" }] }],
  };
  expect(pathAsTyped(path, given, flowSchema)).toBe(typed);
});

test("a unified diff of the text cannot put a line under the wrong object", () => {
  const { before, after } = diffAsText([
    { at: { kind: "", name: "a" }, before: { required: true, size: 1 }, after: { size: 2 } },
    { at: { kind: "", name: "gone" }, before: {} },
    { at: { kind: "", name: "b" }, before: {}, after: { required: true } },
  ]);
  expect(before).toBe("gone\na\n  required: true \n  size: 1\nb\n");
  expect(after).toBe("a\n  size: 2\nb\n  required: true\n");
});
