import { KeycloakError } from "../../../lib/connection/errors.js";
import type { UserRef } from "../../../lib/keycloak/users.js";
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
  if (fields) await context.api.users.update(user, fields);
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
