import { isMap } from "../../lib/ansible/json.js";
import { hasStatus, KeycloakError } from "../../lib/keycloak/errors.js";
import type { Context } from "./context.js";
import type { Plan } from "./plan.js";

/** The server extension has a key of its own for a list of unmet rules that includes this one. */
export function isHistoryRefusal(error: unknown): boolean {
  return keyOf(error).startsWith("invalidPasswordHistory");
}

export function isPasswordRefusal(error: KeycloakError): boolean {
  return error.status === 400 && error.operation.startsWith("set the password");
}

/** Adds what to do, where the server's own words do not say. */
export async function withRefusalAdvice(context: Context, plan: Plan, error: KeycloakError): Promise<KeycloakError> {
  const advice = adviceFor(context, error) ?? (await holderAdvice(context, plan, error));
  return advice === undefined ? error : error.withAdvice(advice);
}

function adviceFor({ options }: Context, error: KeycloakError): string | undefined {
  const wayOut =
    options.update_password === "on_change"
      ? "Declare a password that the user has not had; from then on it is recognised. Or keep the present one with update_password: on_create."
      : "Declare a password that the user has not had. To make a run repeatable, give it a password_key, or use update_password: on_create.";
  if (isHistoryRefusal(error)) return `The rule passwordHistory refuses a password that the user has or had. ${wayOut}`;
  if (keyOf(error) === "invalidPasswordGenericMessage")
    return `The rule passwordAge answers so to a recent password. ${wayOut}`;
  const { field, errors } = isMap(error.body) ? error.body : { field: undefined, errors: undefined };
  if (error.status === 400 && (field || errors))
    return "Correct the value, or its validators in the realm's user profile.";
  if (/read.?only/i.test(error.explanation))
    return "Change it where the user comes from, such as LDAP. Groups and roles can be set here.";
  return undefined;
}

/** Without view-realm, or when another admin is faster, it is the server that finds the conflict. */
async function holderAdvice(
  { api }: Context,
  { current, after }: Plan,
  error: KeycloakError,
): Promise<string | undefined> {
  if (error.status !== 409 || after.email === "" || !/same email/.test(error.explanation)) return undefined;
  const holders = await api.users.withEmail(after.email).catch((failure: unknown) => {
    if (failure instanceof KeycloakError) return [];
    throw failure;
  });
  const holder = holders.find(({ id }) => id !== current?.record.id);
  return holder && `${after.email} belongs to user '${holder.username}' (id ${holder.id}).`;
}

function keyOf(error: unknown): string {
  return hasStatus(error, 400) && isMap(error.body) ? String(error.body.error) : "";
}
