import type { JsonMap } from "../../../lib/export/records.js";
import type { Gathering } from "../../../lib/export/section.js";
import { Secrecy } from "../flow/secrets.js";
import { readSettings } from "../flow/settings.js";
import { type FlowTrees, RETIRED_FLOW } from "../section/trees.js";
import { editsBetween } from "./edits.js";
import { isRetiredAsMade, type Stock } from "./stock.js";
import { recordsOf, stepsOf, type Tree, treeOf } from "./tree.js";
import { wantedFlow } from "./wanted.js";

/** The records and configs of those of the built-in flows `aliases` that someone has changed. */
export async function gatherBuiltIns(
  { api, skipped }: Gathering,
  aliases: string[],
  stored: FlowTrees,
  stock: Stock,
): Promise<{ flows: JsonMap[]; configs: JsonMap[] }> {
  const changed: Tree[] = [];
  for (const current of aliases.map((alias) => treeOf(alias, stored))) {
    const skip = (reason: string): number => skipped.push({ kind: "flow", name: current.alias, reason });
    if (current.alias === RETIRED_FLOW) {
      if (!isRetiredAsMade(current)) skip("Keycloak 22 removed this built-in flow and the providers of its steps.");
      continue;
    }
    const { flow, unmet } = wantedFlow(current, undefined, stock);
    if (unmet.length > 0)
      skip(
        `a built-in flow cannot gain or lose a step, and ${unmet.join(", and ")}. To carry it over, use a copy of it.`,
      );
    if (!flow || unmet.length > 0 || flow.description !== current.description || editsBetween(current, flow).length > 0)
      changed.push(current);
  }
  const secrecy = new Secrecy(await readSettings(api, changed));
  return {
    flows: changed.flatMap(recordsOf),
    configs: changed.flatMap(stepsOf).flatMap((step) => (step.config ? [{ ...secrecy.shownConfig(step) }] : [])),
  };
}
