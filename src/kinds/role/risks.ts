// Those who gain or lose a role are judged in `lib/effects/risks/`, since groups and accounts share those rules.
import { describeRole, type RoleName } from "../../lib/keycloak/roles.js";
import { isBuiltInRole } from "../../lib/parts/built-in-roles.js";
import { roleAddress } from "../../lib/parts/role-lists.js";
import { locksOut, type Risk } from "../../lib/reconcile/risk.js";

export function builtInDeletionRisks(role: RoleName, realm: string): Risk[] {
  const reason = `What the server grants through the built-in ${describeRole(role)} ends for every user.`;
  return isBuiltInRole(role, realm) ? [locksOut(roleAddress(role), reason)] : [];
}
