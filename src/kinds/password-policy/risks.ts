import { passwordRisks } from "../../lib/parts/password-risks.js";
import { groupAttributeOf } from "../../lib/passwords/stored.js";
import type { Risk } from "../../lib/reconcile/risk.js";
import { type Current, changedIds, type Desired, rulesAfterRun } from "./model.js";

/** A group's rule counts only where neither the realm nor a group above it asks as much. */
export function policyRisks(realm: string, { lineages }: Current, desired: Desired): Risk[] {
  const enforced = groupAttributeOf(desired.realm.after) === undefined ? [] : desired.groups;
  const ofGroups = enforced.flatMap(({ group, before, after }) => {
    if (changedIds({ before, after }).length === 0) return [];
    const [, ...ancestors] = [...lineages.values()].find(([first]) => first?.id === group.id) ?? [];
    const inherited = rulesAfterRun(desired, ancestors);
    return passwordRisks({ kind: "group", name: group.path }, [...inherited, ...before], [...inherited, ...after]);
  });
  return [...passwordRisks({ kind: "realm", name: realm }, desired.realm.before, desired.realm.after), ...ofGroups];
}
