// Warns of what else happens when something is deleted, renamed, moved or taken from a holder. The server tells of none of it.

import { describeRole } from "../keycloak/roles.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import { PROTECTION_ROLE } from "../parts/built-in-roles.js";
import { roleAddress } from "../parts/role-lists.js";
import type { Address } from "../reconcile/change.js";
import type { Context } from "../reconcile/kind.js";
import { sortedSet } from "../util/collections.js";
import { concurrently } from "../util/concurrently.js";
import { warnOfLostAdminPermissions } from "./admin-permissions.js";
import { findDangling } from "./dangling.js";
import { warnOfHolders } from "./holders.js";
import type { Loss } from "./loss.js";
import { readPolicies } from "./policies.js";
import { policyRisks } from "./risks/deletions.js";
import { rolesToSearch } from "./stored.js";

/** For a client, which takes its roles along, a client scope or an identity provider. */
export async function warnOfDeletion(context: Context, deleted: Address & { id?: string }): Promise<void> {
  const { view } = context;
  const { kind, name } = deleted;
  // Its own mappers and policies go too.
  view.of(deleted).planAbsent(name);
  const roles = kind === "client" ? await view.roles(name).all() : [];
  const ofRoles = roles.flatMap((role) =>
    role.name === PROTECTION_ROLE
      ? []
      : { at: roleAddress(role), action: `Deleting ${describeRole(role)}`, deletedRole: role },
  );
  await warnOfLosses(context, [
    { at: { kind, name }, action: `Deleting ${kind} '${name}'`, deletedObject: deleted },
    ...ofRoles,
  ]);
}

/** For a client or a client scope. A client's record must be in the view already, under its new name. */
export async function warnOfRename(context: Context, former: Address, newName: string): Promise<void> {
  const { view } = context;
  const { kind, name } = former;
  view.of(former).planAbsent(name);
  const roles = kind === "client" ? await view.roles(name).all() : [];
  const formerNames = [former, ...roles.map(roleAddress)];
  await warnOfLosses(context, [
    { at: { kind, name: newName }, action: `Renaming ${kind} '${name}' to '${newName}'`, formerNames },
  ]);
}

/** Tells who loses something, which access that can grant, and what is left pointing at nothing. */
export async function warnOfLosses(context: Context, losses: Loss[]): Promise<void> {
  if (losses.length === 0 || !context.view.isOnServer) return;
  const { report } = context;
  const [effectsOnPolicies, mentions, uncounted] = await Promise.all([
    readPolicies(context, losses).catch(unlessForbidden),
    findDangling(context, losses),
    warnOfHolders(context, losses),
    warnOfLostAdminPermissions(context, losses),
  ]);
  const effects = await concurrently(losses, async (loss) => effectsOnPolicies?.(loss).catch(unlessForbidden));

  for (const [index, loss] of losses.entries()) {
    const { grants = [], dangling = [] } = effects[index] ?? {};
    const isFinal = loss.deletedRole ?? loss.deletedGroups ?? loss.deletedObject;
    const finality = isFinal ? " Creating it again does not undo that." : "";
    const risks = policyRisks(loss, grants);
    report.mark(risks);
    for (const { reason } of risks) report.warn("", reason + finality);
    const places = sortedSet([...dangling, ...mentions.placesOf(loss)]);
    if (places.length > 0) report.warn("", `${loss.action} leaves these pointing at nothing: ${places.join("; ")}.`);
  }

  const unread = [...(effects.includes(undefined) ? ["authorization policies"] : []), ...mentions.unread];
  const roles = rolesToSearch("view-realm, view-clients, view-authorization and view-identity-providers", unread);
  const unsearched = `What this task removes or moves may be named in ${unread.join(", ")}, which the account may not read. A full check needs ${roles}.`;
  // The stale name of an identity provider grants nothing, so an account that only manages providers is not told.
  const mayGrant = losses.some(({ deletedObject }) => deletedObject?.kind !== "identity provider");
  const unknown = [...uncounted, ...(unread.length > 0 && mayGrant ? [unsearched] : [])];
  if (unknown.length > 0) report.warn("", unknown.join(" "));
}
