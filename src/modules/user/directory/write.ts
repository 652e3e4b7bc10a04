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
    if (undoing) await users.update(user, undoing).catch(() => onLeft?.());
    throw error;
  }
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

async function storedProfile({ api }: Context, { id }: UserRef): Promise<Profile> {
  return profileOf((await api.users.findById(id)) ?? {});
}
