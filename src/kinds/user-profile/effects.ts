// What a change to the profile does to the realm's users.

import { VERIFY_PROFILE } from "../../lib/keycloak/required-actions.js";
import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import type { Profile, ProfileAttribute } from "../../lib/keycloak/user-profile.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { childPath } from "../../lib/task/problems.js";
import { counted } from "../../lib/util/wording.js";
import { INDISPENSABLE } from "./built-in.js";
import { reportFor } from "./checks.js";
import { isAlike } from "./compare.js";
import type { Wanted } from "./declare.js";

type Role = "user" | "admin";

/** Stands for every login, beside the names of client scopes. */
const ANY_LOGIN = "";

export async function warnOfEffects(context: Context, wanted: Wanted, before: Profile, after: Profile): Promise<void> {
  const { report, view } = context;
  const changed = (after.attributes ?? [])
    .map((attribute) => ({ attribute, old: before.attributes?.find(({ name }) => name === attribute.name) }))
    .filter(({ attribute, old }) => !old || !isAlike(old, attribute));
  for (const { attribute, old } of changed) {
    const { name } = attribute;
    const row = reportFor(name, wanted, report);
    const given = wanted.attributes?.find((entry) => entry.name === name)?.permissions;
    if (!hasPermissions(attribute) && !INDISPENSABLE.includes(name) && (!old || hasPermissions(old)))
      row.warn("permissions", `without any, '${name}' is hidden from everyone, admins too.`);
    if (given?.view && !given.edit && !old?.permissions && !wanted.isWhole)
      row.warn("permissions.edit", `not given, so only admins may edit '${name}'.`);
  }
  if (!view.isOnServer) return;

  const blockers: string[] = [];
  for (const { attribute, old } of changed) {
    const { name } = attribute;
    const [earlier, logins] = [loginsRequiring(old), loginsRequiring(attribute)];
    const added = earlier.includes(ANY_LOGIN) ? [] : logins.filter((scope) => !earlier.includes(scope));
    if (added.length > 0)
      blockers.push(
        `who lack '${name}'${added.includes(ANY_LOGIN) ? "" : ` and ask for the scope ${added.join(" or ")}`}`,
      );
    if (old && mayEdit("user", attribute) && hasNewRules(old, attribute))
      blockers.push(`whose '${name}' breaks its new rules`);
    if (isRequiredOfAdmins(attribute) && !isRequiredOfAdmins(old))
      report.warn(
        "",
        `Admins and their tools can then create no user without '${name}', and must give it when they edit the attributes of one.`,
      );
  }
  if (blockers.length > 0) await warnOfBlockedLogins(context, blockers);
  warnOfUnmanaged(context, wanted, before, after);
}

async function warnOfBlockedLogins({ api, view, report }: Context, blockers: string[]): Promise<void> {
  const actions = await view.requiredActions.afterRun();
  if (!actions.some(({ providerId, enabled }) => providerId === VERIFY_PROFILE && enabled)) return;
  const [count, { realm, username }] = await Promise.all([api.users.countAll().catch(unlessForbidden), api.identity()]);
  report.warn(
    "",
    `Password grants then fail for users ${blockers.join(", or ")}, until they correct their profile in a browser login.` +
      (count ? ` The realm stores ${counted(count, "user")}.` : ""),
  );
  if (realm === api.realm.name && username && !username.startsWith("service-account-"))
    report.warn(
      "",
      `That may include '${username}', the account that this task logs in with. Later tasks could then not log in.`,
    );
}

function warnOfUnmanaged({ report }: Context, wanted: Wanted, before: Profile, after: Profile): void {
  const policy = after.unmanagedAttributePolicy;
  const removed = (before.attributes ?? []).filter(({ name }) => !after.attributes?.some((one) => one.name === name));
  const fate =
    policy === "ENABLED" ? "unmanaged, so users may then edit them, unchecked" : policy ? "unmanaged" : "hidden";
  if (removed.length > 0)
    report.warn(
      "",
      `The users' values of ${removed.map(({ name }) => `'${name}'`).join(", ")} are not deleted. They become ${fate}.`,
    );
  if (policy === before.unmanagedAttributePolicy) return;
  const path = childPath(wanted.path, "unmanaged_attribute_policy");
  if (policy === "ENABLED")
    report.warn(path, "users may then see and edit every attribute of theirs that the profile does not list.");
  if (policy === undefined)
    report.warn(
      path,
      "attributes that the profile does not list are then hidden, even from admins. Their values are not deleted.",
    );
}

function hasPermissions({ permissions }: ProfileAttribute): boolean {
  return Boolean(permissions?.view?.length || permissions?.edit?.length);
}

function mayEdit(role: Role, attribute: ProfileAttribute): boolean {
  if (!hasPermissions(attribute)) return INDISPENSABLE.includes(attribute.name);
  return attribute.permissions?.edit?.includes(role) === true;
}

/** The server asks for a value only of those who may edit it, and only if it has no default. */
function isAskedOf(role: Role, attribute: ProfileAttribute): boolean {
  return attribute.name !== "username" && mayEdit(role, attribute) && !attribute.defaultValue;
}

/** The client scopes whose logins fail for a user who lacks the attribute. */
function loginsRequiring(attribute: ProfileAttribute | undefined): string[] {
  if (!attribute?.required || !isAskedOf("user", attribute)) return [];
  const { roles = [], scopes = [] } = attribute.required;
  if (scopes.length > 0) return scopes;
  if (roles.length > 0 && !roles.includes("user")) return [];
  return attribute.selector?.scopes?.length ? attribute.selector.scopes : [ANY_LOGIN];
}

function isRequiredOfAdmins(attribute: ProfileAttribute | undefined): boolean {
  if (!attribute?.required || !isAskedOf("admin", attribute)) return false;
  const { roles = [], scopes = [] } = attribute.required;
  return scopes.length === 0 && (roles.length === 0 || roles.includes("admin"));
}

function hasNewRules(old: ProfileAttribute, { name, multivalued, validations = {} }: ProfileAttribute): boolean {
  const isNew = ([id, settings]: [string, Record<string, unknown>]): boolean => {
    const earlier = old.validations?.[id];
    return !earlier || !isAlike({ name, validations: { [id]: earlier } }, { name, validations: { [id]: settings } });
  };
  return Object.entries(validations).some(isNew) || (old.multivalued === true && !multivalued);
}
