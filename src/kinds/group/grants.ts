// Tells the view what a planned tree does to the roles of its groups.

import { DEFAULTS, groupHolder, type Holder } from "../../lib/effects/holdings/holder.js";
import { grantsIn, planGrants } from "../../lib/effects/holdings/planning.js";
import { exactPath } from "../../lib/reconcile/group-paths.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { pathOf } from "./declared.js";
import type { GroupPlan, TreePlan } from "./plan.js";
import type { StoredGroup } from "./stored.js";
import type { Node } from "./tree.js";

export function planTreeGrants(context: Context, { groups, deletions }: TreePlan): void {
  for (const plan of groups) if (plan.fate !== "unchanged") planGroupGrants(context, plan);
  for (const holder of deletions.flat().map(storedHolder))
    planGrants(context, { at: { kind: "group", name: holder.name }, holder, fate: "deleted" });
}

function planGroupGrants(context: Context, { node, roleSteps, isMoved, becomesDefault }: GroupPlan): void {
  const { stored, names, parent } = node;
  const holder = plannedHolder(node);
  const at = { kind: "group", name: holder.name };
  for (const path of [pathOf(names), exactPath(names)]) context.view.grants.groups.set(path, holder);
  const newParent = parent && names.length > 1 ? [plannedHolder(parent)] : [];
  const inherited = stored ? [] : newParent;
  planGrants(context, { at, holder, fate: stored ? "updated" : "created", ...grantsIn(roleSteps), inherited });
  if (stored && isMoved) {
    const move = `Moving group '${pathOf(stored.names)}' to '${holder.name}'`;
    const taken = stored.parent ? [storedHolder(stored.parent)] : [];
    planGrants(context, { at, holder, fate: "updated", given: newParent, taken, move });
  }
  if (becomesDefault !== undefined)
    planGrants(context, { at, holder: DEFAULTS, fate: "updated", [becomesDefault ? "given" : "taken"]: [holder] });
}

function plannedHolder({ names, stored }: Node): Holder {
  return groupHolder({ id: stored?.record.id, path: pathOf(names) });
}

function storedHolder({ names, record }: StoredGroup): Holder {
  return groupHolder({ id: record.id, path: pathOf(names) });
}
