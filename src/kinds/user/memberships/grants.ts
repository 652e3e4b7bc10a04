// Tells the view which roles and groups the planned users get and lose.

import { ACCOUNT_PREFIX, accountHolder, groupHolder, type Holder } from "../../../lib/effects/holdings/holder.js";
import { planGrants } from "../../../lib/effects/holdings/planning.js";
import type { Context } from "../../../lib/reconcile/kind.js";
import { type Membership, membershipKey } from "../model.js";
import type { UserPlan } from "../plan.js";

export function planUserGrants(context: Context, plan: UserPlan): void {
  const { current, creates, deletes, memberships } = plan;
  const { add, remove, after } = memberships;
  if (!creates && !deletes && add.length + remove.length === 0) return;
  const at = { kind: "user", name: plan.after.username };
  const holder = accountOf(plan) ?? { ...at, id: current?.record.id || undefined };
  if (deletes) planGrants(context, { at, holder, fate: "deleted" });
  const given = add.map(heldAs);
  if (creates) {
    const added = new Set(add.map(membershipKey));
    const inherited = after.filter((one) => !added.has(membershipKey(one))).map(heldAs);
    planGrants(context, { at, holder: at, fate: "created", given, inherited });
  } else if (!deletes) planGrants(context, { at, holder, fate: "updated", given, taken: remove.map(heldAs) });
}

/** A definition names an account by its client. A task may also name it by its username. */
export function accountOf({ desired, before }: UserPlan): Holder | undefined {
  if (desired.serviceAccountOf) return accountHolder(desired.serviceAccountOf);
  const isAccount = !desired.givenIn && before.username.startsWith(ACCOUNT_PREFIX);
  return isAccount ? accountHolder(before.username.slice(ACCOUNT_PREFIX.length)) : undefined;
}

export function heldAs({ kind, name, clientId, id }: Membership & { id?: string }): Holder {
  return kind === "groups" ? groupHolder({ id, path: name }) : { kind: "role", name, client: clientId };
}
