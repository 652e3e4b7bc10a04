import type { Skip } from "../lib/export/section.js";
import type { Report } from "../lib/task/report.js";
import { groupBy, sortedBy } from "../lib/util/collections.js";

const MOST_NAMES = 10;

/** Sorts `skipped`, and warns once for all of a kind that have one reason. */
export function reportSkipped(skipped: Skip[], report: Report): Skip[] {
  const sorted = sortedBy(skipped, ({ kind, name }) => `${kind} ${name}`);
  for (const alike of groupBy(sorted, ({ kind, reason }) => `${kind} ${reason}`).values()) {
    const names = alike.slice(0, MOST_NAMES).map(({ name }) => `'${name}'`);
    const rest = alike.length > MOST_NAMES ? ` and ${alike.length - MOST_NAMES} more` : "";
    report.warn("", `Skipped, ${alike[0].kind} ${names.join(", ")}${rest}: ${alike[0].reason}`);
  }
  return sorted;
}
