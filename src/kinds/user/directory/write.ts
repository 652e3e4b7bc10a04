import { hasStatus, KeycloakError } from "../../../lib/connection/errors.js";
import type { UserRef, UserRepresentation } from "../../../lib/keycloak/users.js";
import type { Context } from "../context.js";
import { type Profile, profileOf } from "../model.js";
import type { UserPlan } from "../plan.js";
import { profileUpdate } from "../profile/plan.js";
import { changedFields } from "./check.js";

/** The server took a write, and does not show it. */
export class NotStored extends KeycloakError {}

/** The request that creates a user drops the attributes that only the directory's mappers declare. */
export async function addMappedAttributes(
  context: Context,
  { directory, after }: UserPlan,
  user: UserRef,
): Promise<void> {
  if (!Object.keys(after.attributes).some((name) => directory?.mapped.has(name))) return;
  const stored = await storedProfile(context, user);
  const fields = profileUpdate(stored, { ...stored, attributes: { ...stored.attributes, ...after.attributes } });
  if (fields) await updateWhole(context, user, stored, fields);
}

/**
 * Keycloak keeps its own copy of a write that the directory refuses, and the next run would find nothing to do. So this
 * takes the write back. `onLeft` is called where that fails too.
 */
export async function updateWhole(
  context: Context,
  user: UserRef,
  before: Profile,
  fields: UserRepresentation,
  onLeft?: () => void,
): Promise<void> {
  const { users } = context.api;
  try {
    await users.update(user, fields);
  } catch (error) {
    const undoing = hasStatus(error, 400) && profileUpdate(await storedProfile(context, user), before);
    if (!undoing) throw error;
    // The answer proves nothing: the server may fail an undoing that it stores, and ignores one that empties an email.
    await users.update(user, undoing).catch(() => undefined);
    const asked = changedFields(before, { ...before, ...fields } as Profile);
    const left = changedFields(before, await storedProfile(context, user)).filter((field) => asked.includes(field));
    if (left.length === 0) throw error;
    onLeft?.();
    throw new NotStored(
      `update user '${user.username}'`,
      `the directory refused the write, and Keycloak keeps its own copy of ${left.join(", ")}`,
      "Declare a value that fits the directory's schema: a run with the same one will find nothing to change.",
    );
  }
}

/**
 * Where the directory refuses a new user's values, the server fails, and yet keeps the user with its own copy of them and
 * a bare entry. The next run would miss nothing, so both go again. An entry with a name may be someone else's, and stays.
 */
export async function removeHalfCreated({ api }: Context, { directory, after }: UserPlan): Promise<void> {
  const found = directory && (await api.users.find(after.username));
  if (found && !found.firstName?.trim() && !found.lastName?.trim())
    await api.users.remove({ id: found.id, username: after.username });
}

/** A mapper that the plan does not know may ignore a write, which every run would then repeat. */
export async function requireStored(
  context: Context,
  { directory, before, written }: UserPlan,
  user: UserRef,
): Promise<void> {
  // Without an import, the name is part of the id.
  if (!directory || (!directory.imports && written.username !== before.username)) return;
  const differing = changedFields(written, await storedProfile(context, user));
  const lost = changedFields(before, written).filter((field) => differing.includes(field));
  if (lost.length === 0) return;
  const explanation = `the directory '${directory.name}' keeps its own value of ${lost.join(", ")}`;
  throw new NotStored(`update user '${user.username}'`, explanation, "Change it there.");
}

export async function storedProfile({ api }: Context, { id }: UserRef): Promise<Profile> {
  return profileOf((await api.users.findById(id)) ?? {});
}
