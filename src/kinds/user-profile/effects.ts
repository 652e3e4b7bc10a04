// What a change to the profile does to the realm's users.

import { VERIFY_PROFILE } from "../../lib/keycloak/required-actions.js";
import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import type { Profile } from "../../lib/keycloak/user-profile.js";
import type { Context } from "../../lib/reconcile/kind.js";
import type { Risk } from "../../lib/reconcile/risk.js";
import { asWarning, markRisks } from "../../lib/reconcile/risk-rules.js";
import { childPath } from "../../lib/task/problems.js";
import { counted } from "../../lib/util/wording.js";
import { INDISPENSABLE } from "./built-in.js";
import { reportFor } from "./checks.js";
import { isAlike } from "./compare.js";
import type { Wanted } from "./declare.js";
import { hasPermissions, isRequiredOfAdmins } from "./permissions.js";
import { blockedLogins, openedUnmanaged, writableRisks } from "./risks.js";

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
  markRisks(context, writableRisks(before, after));
  if (!view.isOnServer) return;

  for (const { attribute, old } of changed) {
    const { name } = attribute;
    if (isRequiredOfAdmins(attribute) && !isRequiredOfAdmins(old))
      report.warn(
        "",
        `Admins and their tools can then create no user without '${name}', and must give it when they edit the attributes of one.`,
      );
  }
  await warnOfBlockedLogins(context, blockedLogins(before, after));
  warnOfUnmanaged(context, wanted, before, after);
}

async function warnOfBlockedLogins(context: Context, [blocked]: Risk[]): Promise<void> {
  const { api, view, report } = context;
  if (!blocked) return;
  const actions = await view.requiredActions.afterRun();
  if (!actions.some(({ providerId, enabled }) => providerId === VERIFY_PROFILE && enabled)) return;
  const [count, { realm, username }] = await Promise.all([api.users.countAll().catch(unlessForbidden), api.identity()]);
  markRisks(context, [blocked]);
  report.warn("", blocked.reason + (count ? ` The realm stores ${counted(count, "user")}.` : ""));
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
  for (const risk of openedUnmanaged(before, after)) report.warn(path, asWarning(risk));
  if (policy === undefined)
    report.warn(
      path,
      "attributes that the profile does not list are then hidden, even from admins. Their values are not deleted.",
    );
}
