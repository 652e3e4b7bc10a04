import { asRole, holderKey } from "../../lib/effects/holdings/holder.js";
import { holdingsAfter } from "../../lib/effects/holdings/holdings.js";
import { describeRole } from "../../lib/keycloak/roles.js";
import type { Workflow } from "../../lib/keycloak/workflows.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { isActive } from "../../lib/workflows/names.js";
import { effectsOf } from "./actions.js";

/** By an effect's text, the further roles that come with the role or group that it gives. */
export type IncludedRoles = Map<string, string[]>;

export async function includedRoles(context: Context, workflow: Workflow): Promise<IncludedRoles> {
  const included: IncludedRoles = new Map();
  const giving = effectsOf(workflow).flatMap(({ text, gives }) => (gives ? { text, gives } : []));
  if (giving.length === 0 || !isActive(workflow)) return included;
  const holdings = await holdingsAfter(context);
  for (const { text, gives } of giving) {
    const roles = [...(await holdings.rolesOf(gives))].filter(([key]) => key !== holderKey(gives));
    included.set(
      text,
      roles.map(([, role]) => describeRole(asRole(role))),
    );
  }
  return included;
}
