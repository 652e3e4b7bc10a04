import { hasStatus, type KeycloakError } from "../../lib/connection/errors.js";
import { unlessFailed } from "../../lib/keycloak/statuses.js";
import type { ChangeSummary } from "../../lib/task/task.js";
import { isMap } from "../../lib/util/json.js";
import type { Context } from "./context.js";
import type { UserPlan } from "./plan.js";

/** Matches the server's own error key, and the longer one of the extension's list of unmet rules. */
export function isHistoryRefusal(error: unknown): boolean {
  return keyOf(error).startsWith("invalidPasswordHistory");
}

/** Adds what to do, where the server's own words do not say. `change` is the one that it refused. */
export async function withRefusalAdvice(
  context: Context,
  plan: UserPlan,
  change: ChangeSummary | undefined,
  error: KeycloakError,
): Promise<KeycloakError> {
  const advice = adviceFor(context, plan, change, error) ?? (await holderAdvice(context, plan, error));
  return advice === undefined ? error : error.withAdvice(advice);
}

function adviceFor(
  { options }: Context,
  { directory }: UserPlan,
  change: ChangeSummary | undefined,
  error: KeycloakError,
): string | undefined {
  const wayOut =
    options.update_password === "on_change"
      ? "Declare a password that the user has not had; from then on it is recognised. Or keep the present one with update_password: on_create."
      : "Declare a password that the user has not had. To make a run repeatable, give it a password_key, or use update_password: on_create.";
  if (isHistoryRefusal(error)) return `The rule passwordHistory refuses a password that the user has or had. ${wayOut}`;
  if (keyOf(error) === "invalidPasswordGenericMessage")
    return `The rule passwordAge answers so to a recent password. ${wayOut}`;
  if (error.status === 400 && isMap(error.body) && (error.body.field || error.body.errors))
    return "Correct the value, or its validators in the realm's user profile.";
  if (change?.kind === "sessions") return "End them in the console: another run changes nothing, and so leaves them.";
  const isRefusal = error.status === 400 || error.status === 500;
  if (change?.kind === "invitation" && isRefusal)
    return "Check the realm's mail server and the address. The new user was deleted again, so that the next run invites it.";
  if (directory && error.status === 404)
    return `The person may have left the directory '${directory.name}'. Run the task again.`;
  if (directory?.editMode === "WRITABLE" && isRefusal && change?.kind === "user" && change.action !== "delete")
    return `The directory '${directory.name}' may have refused a value, which must fit its schema. The server's log names it.`;
  if (directory && isRefusal)
    return `The user is in the directory '${directory.name}'. What that supplies, or its mappers give, must be changed there.`;
  if (/read.?only/i.test(error.serverMessage))
    return "Change it where the user comes from, such as LDAP. Groups and roles can be set here.";
  return undefined;
}

/** Without view-realm, or when another admin is faster, it is the server that finds the conflict. */
async function holderAdvice(
  { api }: Context,
  { current, after }: UserPlan,
  error: KeycloakError,
): Promise<string | undefined> {
  const taken = /same (email|username)/.exec(error.serverMessage)?.[1] as "email" | "username" | undefined;
  if (error.status !== 409 || !taken) return undefined;
  const holders = await Promise.all([api.users.withEmail(after[taken]), api.users.find(after[taken])]).catch(
    unlessFailed,
  );
  const holder = holders?.flat().find((user) => user && user.id !== current?.record.id);
  return holder && `${after[taken]} belongs to user '${holder.username}' (id ${holder.id}).`;
}

function keyOf(error: unknown): string {
  return hasStatus(error, 400) && isMap(error.body) ? String(error.body.error) : "";
}
