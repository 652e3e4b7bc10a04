import type { GatheredRealm } from "../../definition/gather.js";
import type { Options } from "../../definition/options.js";
import type { RealmPlan } from "../../definition/plan.js";
import { actionBetween, type Change, titleOf } from "../../lib/reconcile/change.js";
import { stepsOf } from "../../lib/reconcile/step.js";
import { tally } from "../../lib/util/collections.js";
import type { Results } from "../common/run-task.js";

export const results: Results<Options, RealmPlan, GatheredRealm> = {
  subject: ({ realm }) => ({ kind: "realm", name: realm, title: `Realm '${realm}'` }),

  ofRun({ steps, skipped, unverified }, { changes, msg, tense }, { realm }) {
    const counts = countObjects(stepsOf(steps).flatMap((step) => step.changes));
    const counted = Object.entries(counts).map(([participle, count]) => `${count} ${tense(participle)}`);
    const summary = changes.length > 0 ? `Realm '${realm}': ${counted.join(", ")}` : msg;
    const rest = skipped.length > 0 ? `; ${skipped.length} skipped` : "";
    return { msg: summary + rest, end_state: {}, counts, skipped, unverified };
  },

  ofGathering: ({ skipped, secrets }) => ({ end_state: {}, skipped, secrets }),
};

/** An object's first change tells its fate. A part, such as a mapper, counts as a change of its owner. */
function countObjects(changes: Change[]): { created: number; changed: number; removed: number } {
  const actions = new Map<string, string>();
  for (const { at, before, after } of changes.filter((change) => change.before ?? change.after)) {
    const object = titleOf(at.owner ?? at);
    if (!actions.has(object)) actions.set(object, at.owner ? "update" : actionBetween(before, after));
  }
  const counts = tally(actions.values());
  return { created: counts.get("create") ?? 0, changed: counts.get("update") ?? 0, removed: counts.get("delete") ?? 0 };
}
