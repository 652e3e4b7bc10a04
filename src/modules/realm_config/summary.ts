import { actionBetween, type Change, titleOf } from "../../lib/reconcile/change.js";
import type { Difference } from "../../lib/reconcile/diff.js";
import type { Step } from "../../lib/reconcile/step.js";
import { tally } from "../../lib/util/collections.js";

export interface Counts {
  created: number;
  changed: number;
  removed: number;
}

/** Counts objects as the diff's titles name them. A mapper counts as a change of its owner. */
export function countObjects(steps: Step[]): Counts {
  const actions = new Map<string, string>();
  for (const { at, title = at ? titleOf(at) : "", before, after } of steps.flatMap(
    ({ changes, diff = [] }): Difference[] =>
      changes.length > 0 ? [...diff, ...changes.filter((one): one is Change => "at" in one)] : [],
  )) {
    const owner = title.replace(/, mapper .*/s, "");
    if (!actions.has(owner)) actions.set(owner, owner === title ? actionBetween(before, after) : "update");
  }
  const counts = tally(actions.values());
  return { created: counts.get("create") ?? 0, changed: counts.get("update") ?? 0, removed: counts.get("delete") ?? 0 };
}
