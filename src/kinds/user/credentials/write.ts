import { UPDATE_PASSWORD } from "../../../lib/keycloak/required-actions.js";
import type { UserRef } from "../../../lib/keycloak/users.js";
import { fingerprintOf } from "../../../lib/reconcile/masked.js";
import { NOT_DONE, type Wrote } from "../../../lib/reconcile/step.js";
import type { Context } from "../context.js";
import { type DesiredPassword, passwordAmong } from "../model.js";
import type { UserPlan } from "../plan.js";
import { isHistoryRefusal } from "../refusals.js";

/** Gives NOT_DONE when the password proves to be the current one, and nothing else needs a write. */
export async function setPassword(
  context: Context,
  plan: UserPlan,
  user: UserRef,
  password: DesiredPassword,
  wrote: Wrote,
): Promise<unknown> {
  const { api } = context;
  const before = (plan.creates ? undefined : plan.current?.credentials) ?? [];
  const { requiredActions } = plan.after;
  const { credential } = password;
  if (credential.value === undefined) {
    const userLabel = labelOf(context, user, password) ?? credential.userLabel;
    return api.credentials.import(user, { ...credential, userLabel }, before);
  }
  let hasWritten = true;
  try {
    await api.credentials.setPassword(user, credential.value, requiredActions.includes(UPDATE_PASSWORD), before);
  } catch (error) {
    if (!isHistoryRefusal(error) || !(await isCurrent(context, user, password))) throw error;
    // Setting the password would also have added or removed UPDATE_PASSWORD.
    hasWritten = requiredActions.length !== plan.written.requiredActions.length;
    if (hasWritten) await api.users.update(user, { requiredActions });
  }
  if (hasWritten) wrote({ action: "set", kind: "password", name: user.username });
  return (await labelPassword(context, user, password)) || hasWritten ? undefined : NOT_DONE;
}

/** A request of its own, since the server ignores a label beside a password in clear text. Tells whether it wrote. */
export async function labelPassword(context: Context, user: UserRef, password: DesiredPassword): Promise<boolean> {
  const { credentials } = context.api;
  const label = labelOf(context, user, password);
  const stored = label === undefined ? undefined : passwordAmong(await credentials.list(user));
  if (label === undefined || stored?.id === undefined || stored.userLabel === label) return false;
  await credentials.setLabel(user, stored.id, label);
  return true;
}

/** The mark on a temporary password keeps `on_change` from taking it for a lasting one. */
function labelOf({ options }: Context, user: UserRef, { secret, credential }: DesiredPassword): string | undefined {
  const key = options.password_key;
  return key && fingerprintOf(key, user.id, secret) + (credential.temporary ? ":temporary" : "");
}

/** A history rule refuses the current password and earlier ones alike. The label tells them apart, as does having no earlier ones. */
async function isCurrent({ api, options }: Context, user: UserRef, { secret }: DesiredPassword): Promise<boolean> {
  const credentials = await api.credentials.list(user);
  const stored = passwordAmong(credentials);
  if (stored?.id === undefined) return false;
  if (options.password_key && stored.userLabel?.startsWith(fingerprintOf(options.password_key, user.id, secret)))
    return true;
  return !credentials.some(({ type }) => type === "password-history");
}
