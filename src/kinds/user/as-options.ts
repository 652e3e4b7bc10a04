import type { IdentityLink } from "../../lib/keycloak/identity-links.js";
import { sortedBy, sortedSet, withoutEmpty } from "../../lib/util/collections.js";
import type { Membership, Profile } from "./model.js";

/** A user, or a part of one, in the words of this module's options. What is empty is left out. */
export function asOptions(
  profile: Profile,
  memberships: readonly Membership[],
  links: readonly IdentityLink[],
): object {
  const namesOf = (kind: Membership["kind"], clientId?: string): string[] =>
    sortedSet(
      memberships.filter((entry) => entry.kind === kind && entry.clientId === clientId).map(({ name }) => name),
    );
  const clientIds = sortedSet(memberships.flatMap(({ clientId }) => clientId ?? []));
  return withoutEmpty({
    username: profile.username,
    email: profile.email,
    first_name: profile.firstName,
    last_name: profile.lastName,
    enabled: profile.enabled,
    email_verified: profile.emailVerified,
    federation_link: profile.federationLink,
    attributes: profile.attributes,
    required_actions: profile.requiredActions,
    groups: namesOf("groups"),
    realm_roles: namesOf("realm_roles"),
    client_roles: Object.fromEntries(clientIds.map((clientId) => [clientId, namesOf("client_roles", clientId)])),
    federated_identities: sortedBy(links, (link) => link.identityProvider).map((link) => ({
      provider: link.identityProvider,
      user_id: link.userId,
      username: link.userName,
    })),
  });
}
