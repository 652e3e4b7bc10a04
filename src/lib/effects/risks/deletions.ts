// The rules for deleting a role or a group, and for a loss that an authorization policy turns into a grant.
import { locksOut, losesData, type Risk, widensAccess } from "../../reconcile/risk.js";
import { sortedSet } from "../../util/collections.js";
import { counted } from "../../util/wording.js";
import type { Way } from "../holdings/holder.js";
import type { Loss } from "../loss.js";
import { countUsers, joinedByAnd, MOST_NAMES } from "./wording.js";

/** Who loses the deleted role or group. Undefined if nobody does. `ways` are those of its holders that stay. */
export function describeLosers({ action, deletedRole }: Loss, ways: Way[]): string | undefined {
  const users = countUsers(ways.map(({ holder }) => holder));
  const losers = deletedRole ? [...users, ...describeGroups(ways)] : users;
  if (losers.length === 0) return undefined;
  return `${action} ${deletedRole ? "takes it from" : "ends the membership of"} ${joinedByAnd(losers)}.`;
}

/** A definition can give a role back to a group, a composite or a service account, but it does not list people. */
export function deletionRisks(loss: Loss, ways: Way[]): Risk[] {
  const reason = describeLosers(loss, ways);
  if (!reason) return [];
  if (ways.some(({ holder, through }) => holder.kind === "user" && through.length === 1))
    return [losesData(loss.at, reason)];
  return countUsers(ways.map(({ holder }) => holder)).length > 0 ? [locksOut(loss.at, reason)] : [];
}

export function uncountedDeletionRisks({ at, action, deletedRole }: Loss): Risk[] {
  const effect = deletedRole ? "takes it from whoever holds it" : "ends the membership of whoever is in it";
  return [losesData(at, `${action} ${effect}, and they cannot be counted.`)];
}

/** `grants` are clauses, as in "the NEGATIVE policy … stops denying it". */
export function policyRisks({ at, action }: Loss, grants: string[]): Risk[] {
  return grants.length > 0 ? [widensAccess(at, `${action} can grant access: ${sortedSet(grants).join("; ")}.`)] : [];
}

/** As in "2 groups ('/sales', '/staff')". Subgroups that only inherit the role are left out. */
function describeGroups(ways: Way[]): string[] {
  const own = ways.filter(({ holder, through }) => holder.kind === "group" && through[0]?.kind === "role");
  const paths = sortedSet(own.map(({ holder }) => `'${holder.name}'`));
  const shown = paths.length > MOST_NAMES ? [...paths.slice(0, MOST_NAMES), "…"] : paths;
  return paths.length > 0 ? [`${counted(paths.length, "group")} (${shown.join(", ")})`] : [];
}
