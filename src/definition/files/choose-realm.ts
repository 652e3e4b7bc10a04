// One export may hold several realms, in one file or in a folder.
import type { Problem } from "../../lib/task/problems.js";
import { groupBy, uniqueBy } from "../../lib/util/collections.js";
import { describeOrigin, type Fragment, problemAt } from "./origin.js";

/**
 * Of an entry's fragments, those of `realm` and those that name none. Between files that people wrote, another name is
 * more likely a slip. They all stay, so that merging refuses them.
 */
export function chooseRealm(fragments: Fragment[], realm: unknown, problems: Problem[]): Fragment[] {
  const named = fragments.filter(({ record }) => record.realm);
  const byRealm = groupBy(named, ({ record }) => String(record.realm));
  const [first] = named;
  if (!first || byRealm.size === 1) return fragments;
  const isOneFile = named.every(({ origin }) => origin.source.name === first.origin.source.name);
  if (!isOneFile && ![...byRealm.values()].every((own) => own.some(isExported))) return fragments;

  if (!byRealm.has(String(realm))) {
    const files = uniqueBy(byRealm.values(), ([{ origin }]) => origin.source.name).map(
      ([{ origin }]) => origin.source.name,
    );
    const text = `${isOneFile ? "it holds" : "they hold"} the realms ${[...byRealm.keys()].join(", ")}. Name one with realm.`;
    problems.push(problemAt("mistake", files.join(", "), text));
    return [];
  }
  byRealm.delete(String(realm));
  for (const [name, [{ origin }]] of byRealm) {
    // A list of realms is the export of a whole server, from which a task is meant to choose.
    if (typeof origin.steps[0] !== "number")
      problems.push(problemAt("warning", describeOrigin(origin), `the realm '${name}' is left out.`));
  }
  return fragments.filter(({ record }) => !record.realm || !byRealm.has(String(record.realm)));
}

/** By the server, or as the operator's resource. */
function isExported({ record, origin }: Fragment): boolean {
  return record.keycloakVersion !== undefined || origin.steps.includes("spec");
}
