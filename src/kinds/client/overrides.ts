// The flows that a client uses instead of the realm's. The server stores their ids.

import type { Rebinding } from "../../lib/parts/binding-risks.js";
import { warnOfUnfitFlow } from "../../lib/parts/flow-bindings.js";
import type { Difference } from "../../lib/reconcile/change.js";
import type { RealmView } from "../../lib/reconcile/realm-view.js";
import type { Report } from "../../lib/task/report.js";
import { withoutEmpty } from "../../lib/util/collections.js";
import type { Context, Options } from "./schema.js";

const OPTION = "authentication_flow_binding_overrides";
const SLOTS = ["browser", "direct_grant"] as const;

type Ids = Partial<Record<string, string>>;

export interface OverridePlan {
  /** A flow that does not exist yet has its alias here. */
  ids: Ids;
  /** The slots that change, with the aliases of their flows. */
  rebound: Omit<Rebinding, "at">[];
  /** Set when they change. */
  shown?: Difference;
  /** The ids that change, for the write. An empty one unbinds. */
  resolve(): Promise<Record<string, string>>;
}

export function checkOverrides({ [OPTION]: given = {} }: Options, report: Report): void {
  for (const slot of SLOTS)
    if (given[slot] && given[`${slot}_name`]) report.refuse(`${OPTION}.${slot}`, `give it or ${slot}_name, not both.`);
}

export async function planOverrides(context: Context, stored: Ids = {}): Promise<OverridePlan> {
  const { options, view, report } = context;
  const given = options[OPTION];
  const ids = { ...stored };
  for (const slot of given ? SLOTS : []) {
    const [id, alias] = [given?.[slot], given?.[`${slot}_name`]];
    if (alias) report.missing(`${OPTION}.${slot}_name`, await view.flows.whyMissing(alias));
    else if (id && id !== stored[slot] && view.isOnServer && !(await aliasOf(view, id))) {
      const advice = (await view.flows.find(id)) ? ` Give an alias as ${slot}_name.` : "";
      report.missing(`${OPTION}.${slot}`, `no flow has the id '${id}'.${advice}`);
    }
    ids[slot] = alias ? ((await view.flows.find(alias))?.id ?? alias) : id || undefined;
    const bound = ids[slot] !== stored[slot] && (alias || (id && (await aliasOf(view, id))));
    if (bound) await warnOfUnfitFlow(context, { path: `${OPTION}.${slot}${alias ? "_name" : ""}`, alias: bound, slot });
  }
  const changed = SLOTS.filter((slot) => ids[slot] !== stored[slot]);
  const resolve = async (): Promise<Record<string, string>> => {
    const resolved: Record<string, string> = {};
    for (const slot of changed) {
      const alias = given?.[`${slot}_name`];
      resolved[slot] = alias ? (await view.flows.get(alias)).id : (ids[slot] ?? "");
    }
    return resolved;
  };
  if (changed.length === 0) return { ids: stored, rebound: [], resolve };
  const named = async (id?: string): Promise<string | undefined> => id && ((await aliasOf(view, id)) ?? id);
  const rebound = changed.map(async (slot) => ({ slot, from: await named(stored[slot]), to: await named(ids[slot]) }));
  return {
    rebound: await Promise.all(rebound),
    ids: withoutEmpty(ids),
    resolve,
    shown: { before: await overrideOptions(view, stored), after: await overrideOptions(view, ids) },
  };
}

/** By alias, where the flow is a top-level one. */
export async function overrideOptions(view: RealmView, ids: Ids = {}): Promise<object> {
  const entries: [string, string][] = [];
  for (const slot of SLOTS) {
    const id = ids[slot];
    const alias = id && (await aliasOf(view, id));
    if (id) entries.push(alias ? [`${slot}_name`, alias] : [slot, id]);
  }
  return withoutEmpty({ [OPTION]: Object.fromEntries(entries) });
}

async function aliasOf(view: RealmView, id: string): Promise<string | undefined> {
  return (await view.flows.all()).find((flow) => flow.id === id)?.alias;
}
