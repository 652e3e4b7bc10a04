import type { Skip } from "../lib/export/section.js";
import type { Report } from "../lib/task/report.js";
import { groupBy, sortedBy } from "../lib/util/collections.js";
import { firstNames } from "../lib/util/wording.js";

const UNKNOWN = "this module does not know it. It may come from a newer Keycloak.";

/** Sorts `skipped`, and warns once for all of a kind that have one reason. */
export function reportSkipped(skipped: Skip[], report: Report): Skip[] {
  const sorted = sortedBy(skipped, ({ kind, name }) => `${kind} ${name}`);
  for (const alike of groupBy(sorted, ({ kind, reason }) => `${kind} ${reason}`).values()) {
    const text = `Skipped, ${alike[0].kind} ${firstNames(alike.map(({ name }) => name))}: ${alike[0].reason}`;
    report.add({ level: "warning", path: "", text, about: alike.flatMap(({ path, at }) => path ?? at ?? []) });
  }
  return sorted.map(({ kind, name, reason }) => ({ kind, name, reason }));
}

/** A setting, and an entry without a name, go by their paths. `namePath` puts names in the place of their indexes. */
export function nameOfSkip({ kind, name }: Skip, namePath: (path: string) => string): string {
  return kind === "setting" || /\[\d+\]$/.test(name) ? namePath(name) : name;
}

export function unknownSetting({ path }: { path: string }): Skip {
  return { kind: "setting", name: path, reason: UNKNOWN, path };
}
