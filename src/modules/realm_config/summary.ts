import { actionBetween, titleOf } from "../../lib/reconcile/change.js";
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
  for (const { at, before, after } of steps
    .flatMap(({ changes }) => changes)
    .filter((one) => one.before ?? one.after)) {
    const title = titleOf(at.owner ?? at);
    if (!actions.has(title)) actions.set(title, at.owner ? "update" : actionBetween(before, after));
  }
  const counts = tally(actions.values());
  return { created: counts.get("create") ?? 0, changed: counts.get("update") ?? 0, removed: counts.get("delete") ?? 0 };
}
