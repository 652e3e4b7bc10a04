import type { Skip } from "../lib/export/section.js";
import type { Report } from "../lib/task/report.js";
import { groupBy, sortedBy } from "../lib/util/collections.js";
import { firstNames } from "../lib/util/wording.js";

/** Sorts `skipped`, and warns once for all of a kind that have one reason. */
export function reportSkipped(skipped: Skip[], report: Report): Skip[] {
  const sorted = sortedBy(skipped, ({ kind, name }) => `${kind} ${name}`);
  for (const alike of groupBy(sorted, ({ kind, reason }) => `${kind} ${reason}`).values()) {
    report.warn("", `Skipped, ${alike[0].kind} ${firstNames(alike.map(({ name }) => name))}: ${alike[0].reason}`);
  }
  return sorted;
}
