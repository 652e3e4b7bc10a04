import { concurrently } from "../../lib/concurrently.js";
import type { Identity } from "../../lib/keycloak/login.js";
import type { User } from "../../lib/keycloak/users.js";
import type { Context } from "./context.js";
import { type Plan, shutsOut } from "./plan.js";

/** A task must not delete or disable the account that it logs in with. */
export async function checkOwnAccount(context: Context, plans: Plan[]): Promise<void> {
  const { api, options, problems } = context;
  const identity = await api.identity();
  if (identity.realm !== options.realm) return;
  const check = async ({ desired, current, deletes }: Plan): Promise<void> => {
    if (!current || !(await isOwn(context, identity, current.record))) return;
    const option = deletes ? (desired.force ? "force" : "state") : "enabled";
    const verb = deletes ? "delete" : "disable";
    problems.refuse(
      desired,
      option,
      `the task logs in as '${current.record.username}', and will not ${verb} its own account. Log in as another admin.`,
    );
  };
  await concurrently(plans.filter(shutsOut), check, options.concurrency);
}

/** A lightweight token, such as admin-cli's, names no user, but it does name the session. */
async function isOwn({ api, options }: Context, identity: Identity, user: User): Promise<boolean> {
  const { userId, username, sessionId, clientId } = identity;
  if (userId !== undefined) return userId === user.id;
  if (username !== undefined && [user.username, user.email].some((name) => name?.toLowerCase() === username))
    return true;
  if (sessionId === undefined) return user.username === `service-account-${clientId.toLowerCase()}`;
  // After a login by password, the name was all there is to know.
  if (username !== undefined && !options.token) return false;
  return (await api.users.sessionIds(user)).includes(sessionId);
}
