import type { Fate } from "../../lib/reconcile/change.js";
import { tally } from "../../lib/util/collections.js";
import type { Run } from "./run-task.js";

const ORDER: Fate[] = ["created", "moved", "updated", "deleted", "unchanged"];

/** For the `msg` of a task with a list, as in "2 would be created, 7 unchanged". */
export function countFates(fates: Fate[], { tense }: Run): string {
  const counts = tally(fates);
  const parts = ORDER.filter((fate) => counts.has(fate)).map(
    (fate) => `${counts.get(fate)} ${fate === "unchanged" ? fate : tense(fate)}`,
  );
  return parts.join(", ") || "none listed";
}
