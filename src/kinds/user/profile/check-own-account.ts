import type { Identity } from "../../../lib/connection/login.js";
import { unlessForbidden } from "../../../lib/keycloak/statuses.js";
import type { User } from "../../../lib/keycloak/users.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import type { Context } from "../context.js";
import { targetOf } from "../memberships/targets.js";
import { type Membership, membershipKey } from "../model.js";
import type { UserPlan } from "../plan.js";

/**
 * A task must not disable or recreate the account that it logs in with, nor delete the last admin.
 * Gives the plan that ends the task's own login, and so must come last.
 */
export async function checkOwnAccount(context: Context, plans: UserPlan[]): Promise<UserPlan | undefined> {
  const { api, options } = context;
  const identity = await api.identity();
  if (identity.realm !== options.realm) return undefined;
  const shutOut = plans.filter((plan) => plan.deletes || plan.disables || plan.endsSessions);
  const areOwn = await concurrently(
    shutOut,
    async ({ current }) => Boolean(current?.record.id && (await isOwn(context, identity, current.record))),
    options.concurrency,
  );
  const own = shutOut[areOwn.indexOf(true)];
  if (!own) return undefined;
  const { desired, before, deletes, disables } = own;
  const refusal = `the task logs in as '${before.username}', and will not ${deletes ? "delete" : "disable"} its own account`;
  if (desired.force || disables)
    desired.report.refuse(desired.force ? "force" : "enabled", `${refusal}. Log in as another admin.`);
  else if (deletes) {
    const remains = await anotherAdminRemains(context, plans).catch(unlessForbidden);
    const role = options.realm === "master" ? "admin" : "realm-admin";
    if (remains === undefined)
      desired.report.refuse("state", `${refusal}, since it lacks the roles to see whether another admin remains.`);
    else if (!remains) desired.report.missing("state", `${refusal} unless another enabled user has the role ${role}.`);
  }
  return own;
}

/** Once the plans have run. A service account does not count, since nobody can open the console with it. */
async function anotherAdminRemains({ api, view, options }: Context, plans: UserPlan[]): Promise<boolean> {
  const role = await (options.realm === "master"
    ? view.roles().find("admin")
    : view.roles("realm-management").find("realm-admin"));
  if (!role) return false;
  const groups = await api.users.admins.groupsWith(role);
  const makesAdmin = (one: Membership): boolean =>
    one.kind === "groups"
      ? groups.some(({ path }) => path === one.name)
      : membershipKey(one) === membershipKey(targetOf(role));
  const staying = plans.filter(
    ({ desired, after }) => desired.present && after.enabled && !after.username.startsWith("service-account-"),
  );
  if (staying.some(({ memberships }) => memberships.after.some(makesAdmin))) return true;
  return api.users.admins.someHolder(role, groups, async (user) => {
    const plan = plans.find(({ current }) => current?.record.id === user.id);
    if (plan) return staying.includes(plan) && !plan.deletes && !plan.memberships.remove.some(makesAdmin);
    return user.enabled === true && !(await api.users.isServiceAccount(user));
  });
}

/** A lightweight token, such as admin-cli's, names no user, but it does name the session. */
async function isOwn({ api }: Context, identity: Identity, user: User): Promise<boolean> {
  const { userId, username, sessionId, clientId } = identity;
  if (userId !== undefined) return userId === user.id;
  if (username !== undefined && [user.username, user.email].some((name) => name?.toLowerCase() === username))
    return true;
  if (sessionId === undefined) return user.username === `service-account-${clientId.toLowerCase()}`;
  // A login by password is under the name that was just compared. A given token may be anyone's.
  if (username !== undefined && !identity.isByToken) return false;
  return (await api.users.sessionIds(user)).includes(sessionId);
}
