import type { KeycloakAPI } from "../../lib/keycloak/api.js";
import type { UserRef } from "../../lib/keycloak/users.js";
import { type DesiredPassword, passwordAmong, UPDATE_PASSWORD } from "./model.js";
import type { Plan } from "./plan.js";
import type { Labeller } from "./plan-credentials.js";
import { isHistoryRefusal } from "./refusals.js";

export interface PasswordWrite {
  api: KeycloakAPI;
  user: UserRef;
  plan: Plan;
  password: DesiredPassword;
  labelFor?: Labeller;
  /** Called after each write. There may be none, when the password proves to be the current one. */
  wrote(): void;
}

export async function setPassword(write: PasswordWrite): Promise<void> {
  const { api, user, plan, password, wrote } = write;
  const before = (plan.creates ? undefined : plan.current?.credentials) ?? [];
  const { requiredActions } = plan.after;
  const { credential } = password;
  if (credential.value === undefined) {
    await api.credentials.import(user, { ...credential, userLabel: labelOf(write) ?? credential.userLabel }, before);
    return wrote();
  }
  try {
    await api.credentials.setPassword(user, credential.value, requiredActions.includes(UPDATE_PASSWORD), before);
    wrote();
  } catch (error) {
    if (!isHistoryRefusal(error) || !(await isCurrent(write))) throw error;
    if (requiredActions.length !== plan.written.requiredActions.length) {
      await api.users.update(user, { requiredActions });
      wrote();
    }
  }
  await labelPassword(write);
}

/** The server ignores a label beside a password in clear text, and a new user's id is not known before. */
export async function labelPassword(write: PasswordWrite): Promise<void> {
  const { api, user, wrote } = write;
  const label = labelOf(write);
  const stored = label === undefined ? undefined : passwordAmong(await api.credentials.list(user));
  if (label === undefined || stored?.id === undefined || stored.userLabel === label) return;
  await api.credentials.setLabel(user, stored.id, label);
  wrote();
}

/** The mark on a temporary password keeps `on_change` from taking it for a lasting one. */
function labelOf({ user, password, labelFor }: PasswordWrite): string | undefined {
  return labelFor && labelFor(user.id, password.secret) + (password.credential.temporary ? ":temporary" : "");
}

/** A history rule refuses the current password and earlier ones alike. The label tells them apart, as does having no earlier ones. */
async function isCurrent({ api, user, password, labelFor }: PasswordWrite): Promise<boolean> {
  const credentials = await api.credentials.list(user);
  const stored = passwordAmong(credentials);
  if (stored?.id === undefined) return false;
  if (labelFor && stored.userLabel?.startsWith(labelFor(user.id, password.secret))) return true;
  return !credentials.some(({ type }) => type === "password-history");
}
