import type { KeycloakAPI } from "../keycloak/api.js";
import type { User } from "../keycloak/users.js";
import { toRoleLists } from "../parts/role-lists.js";
import { isAdminClient } from "./new-realm.js";
import type { JsonMap } from "./records.js";

/** Whether a row of `users` is a service account. The server makes one for its admin permissions too, which is not managed. */
export function isManagedAccount({ serviceAccountClientId: clientId }: JsonMap): boolean {
  return Boolean(clientId) && !isAdminClient({ clientId }, undefined);
}

/** A user with its roles and groups, as an export would have it. */
export async function exportedAccount(api: KeycloakAPI, user: User): Promise<JsonMap> {
  const [roles, groups] = await Promise.all([api.roles.heldBy(user), api.groups.joinedBy(user.id)]);
  const { realm_roles: realmRoles = [], client_roles: clientRoles } = toRoleLists(roles);
  return { ...user, realmRoles, clientRoles, groups: groups.map(({ path }) => path) };
}
