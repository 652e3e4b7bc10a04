// The server deletes a managed member's account with the membership, and that account may have an owner.
import type { Member, Organization } from "../../lib/keycloak/organizations.js";
import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { type Identified, theOwners } from "../../lib/reconcile/ownership.js";
import { isManaged } from "./risks.js";
import type { StoredOrganizations } from "./stored.js";

export function managedAccounts(members: Member[]): Identified[] {
  return members.filter(isManaged).map(({ id, username }) => ({ address: { kind: "user", name: username }, id }));
}

/** Why `prune` must not end these memberships. Undefined if it may. */
export async function whyMembersStay({ view }: Context, members: Member[]): Promise<string | undefined> {
  for (const account of managedAccounts(members)) {
    const owners = (await view.ownership.afterRun()).otherOwnersOf(account);
    if (owners.length > 0)
      return `that would delete user '${account.address.name}', who belongs to ${theOwners(owners)}.`;
  }
  return undefined;
}

/** Why `prune` must not delete the organization. Its members are read only if other owners have people. */
export async function whyOrganizationStays(
  context: Context,
  stored: StoredOrganizations,
  organization: Organization,
): Promise<string | undefined> {
  if ((await context.view.ownership.afterRun()).idsOfOthers("user").length === 0) return undefined;
  const members = await stored.membersOf(context, organization).catch(unlessForbidden);
  return members
    ? whyMembersStay(context, members)
    : "its members may have an owner, and reading them needs view-users.";
}
