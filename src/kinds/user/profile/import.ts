import type { UserRepresentation } from "../../../lib/keycloak/users.js";
import { sortedSet } from "../../../lib/util/collections.js";
import type { Context } from "../context.js";

/** Creates a user past the profile's validators, and gives its id. An import adds none of the realm's defaults by itself. */
export async function importUser(
  { api, view, realm }: Context,
  user: UserRepresentation & { username: string },
): Promise<string> {
  const groups = sortedSet([...realm.defaultGroups, ...(user.groups ?? [])]);
  await api.realm.import({ users: [{ ...user, groups, realmRoles: realm.defaultRole && [realm.defaultRole.name] }] });
  view.users.forget(user.username);
  return (await view.users.get(user.username)).id;
}
