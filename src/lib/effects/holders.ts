// Counts who loses a role or a group that is deleted. The server has no count for either, only lists.

import { isBuiltInRole } from "../parts/built-in-roles.js";
import { roleAddress } from "../parts/role-lists.js";
import type { Context } from "../reconcile/kind.js";
import { remembered } from "../util/collections.js";
import { concurrently } from "../util/concurrently.js";
import { counted } from "../util/wording.js";
import { firstWays, groupHolder } from "./holdings/holder.js";
import { type Holders, holdingsBefore, whyUnlisted } from "./holdings/holdings.js";
import type { Loss } from "./loss.js";
import { deletionRisks, describeLosers, uncountedDeletionRisks } from "./risks/deletions.js";

/** Warns of each deletion that has losers, and marks it. Gives a sentence for each reason why some could not be counted. */
export async function warnOfHolders(context: Context, losses: Loss[]): Promise<string[]> {
  const { options, report } = context;
  // The deletion of a built-in role has a rule of its own, which says that it reaches every user.
  const deletions = losses.filter(({ deletedRole, deletedGroups }) =>
    deletedRole ? !isBuiltInRole(deletedRole, options.realm) : deletedGroups,
  );
  const found = await concurrently(deletions, async (loss) => ({
    loss,
    ...(await losersOf(context, loss).catch((error: unknown) => ({ ways: [], whyIncomplete: whyUnlisted(error) }))),
  }));
  const uncounted = new Map<string, string[]>();
  for (const { loss, ways, whyIncomplete } of found) {
    const warning = !whyIncomplete && describeLosers(loss, ways);
    if (warning) report.warn("", warning);
    if (whyIncomplete) remembered(uncounted, whyIncomplete, () => []).push(loss.action);
    report.mark(whyIncomplete ? uncountedDeletionRisks(loss) : deletionRisks(loss, ways));
  }
  return [...uncounted].map(([why, actions]) => {
    const others = actions.length > 1 ? `, like ${counted(actions.length - 1, "other deletion")},` : "";
    return `${actions.sort()[0]}${others} may affect users. They cannot be counted: ${why}.`;
  });
}

/** Leaves out the users and service accounts that the run deletes. */
async function losersOf(context: Context, { deletedRole, deletedGroups = [] }: Loss): Promise<Holders> {
  const { users, clients } = context.view;
  const holdings = await holdingsBefore(context);
  const deleted = deletedRole ? [roleAddress(deletedRole)] : deletedGroups.map(groupHolder);
  const others = deletedRole ? await holdings.waysTo(roleAddress(deletedRole)) : [];
  const listed = await holdings.usersAlong([...deleted.map((holder) => ({ holder, through: [] })), ...others]);
  const ways = firstWays([...others, ...listed.ways]).filter(
    ({ holder: { kind, name } }) =>
      !(kind === "user" && users.isPlannedAbsent(name)) &&
      !(kind === "service account" && clients.isPlannedAbsent(name)),
  );
  return { ...listed, ways };
}
