import { hasStatus } from "../../../lib/connection/errors.js";
import type { UserRepresentation } from "../../../lib/keycloak/users.js";
import type { Context as ContextOf } from "../../../lib/reconcile/kind.js";
import { sortedSet } from "../../../lib/util/collections.js";
import type { Context } from "../context.js";
import type { UserPlan } from "../plan.js";

type NewUser = UserRepresentation & { username: string };

const LONGEST_ID = 36;

/** Creates a user past the profile's validators, and gives its id. An import adds none of the realm's defaults by itself. */
export async function importUser(
  context: Context,
  { desired, getsDefaults }: UserPlan,
  user: NewUser,
): Promise<string> {
  const { view, realm } = context;
  if (!getsDefaults) return importWithId(context, user, desired.newId);
  const actions = desired.givenIn && !desired.fields.requiredActions ? await view.requiredActions.afterRun() : [];
  const defaultActions = actions.flatMap(({ alias, enabled, defaultAction }) =>
    enabled && defaultAction ? alias : [],
  );
  const withDefaults = {
    ...user,
    groups: sortedSet([...realm.defaultGroups, ...(user.groups ?? [])]),
    realmRoles: realm.defaultRole && [realm.defaultRole.name],
    requiredActions: sortedSet([...defaultActions, ...(user.requiredActions ?? [])]),
  };
  return importWithId(context, withDefaults, desired.newId);
}

/** Gives the id that the user got. That is another where `id` is taken, in any realm of the server. */
export async function importWithId({ api, view }: ContextOf, user: NewUser, id?: string): Promise<string> {
  const fitting = id && id.length <= LONGEST_ID ? id : undefined;
  try {
    await api.realm.import({ users: [{ ...user, id: fitting }] });
  } catch (error) {
    if (!fitting || !hasStatus(error, 409)) throw error;
    await api.realm.import({ users: [{ ...user, id: undefined }] });
  }
  view.users.forget(user.username);
  return (await view.users.get(user.username)).id;
}
