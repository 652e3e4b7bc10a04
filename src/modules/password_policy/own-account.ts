import { hasStatus } from "../../lib/keycloak/errors.js";
import type { Group } from "../../lib/keycloak/groups.js";
import { EXPIRY, numberOf, type Rule } from "../../lib/passwords/rules.js";
import { rulesToBe } from "./members.js";
import type { Desired } from "./model.js";
import type { Context } from "./read.js";

export const isExpiry = (rule: Rule): boolean => rule.id === EXPIRY && numberOf(rule) >= 0;

/** An expired password cannot log in without a browser, which would lock the playbook out. */
export async function warnOfOwnExpiry({ api, task }: Context, desired: Desired): Promise<void> {
  const inGroups = desired.groups.some(({ after }) => after.some(isExpiry));
  if (!inGroups && !desired.realm.after.some(isExpiry)) return;
  const { realm, username, userId, sessionId } = await api.identity();
  const isPerson = username === undefined ? sessionId !== undefined : !username.startsWith("service-account-");
  if (realm !== api.realm.name || !isPerson) return;

  const account = username === undefined ? "the account" : `'${username}', the account`;
  const memberships = async (): Promise<Group[]> => {
    const id = userId ?? (await api.users.find(username ?? ""))?.id;
    const direct = id === undefined ? [] : await api.groups.joinedBy(id);
    return [...(await api.groups.withAncestors(direct)).values()];
  };
  const groups = inGroups
    ? await memberships().catch((error: unknown) => {
        if (!hasStatus(error, 403)) throw error;
        task.warn(`Cannot tell whether a group's expiry reaches ${account} that this task logs in with.`);
        return [];
      })
    : [];
  const [first] = rulesToBe(desired, groups)
    .filter(isExpiry)
    .sort((one, other) => numberOf(one) - numberOf(other));
  if (!first) return;
  task.warn(
    `force_expired_password_change${first.group ? ` of group ${first.group}` : ""} reaches ${account} that this task logs in with. Once its password is ${numberOf(first)} days old, which it may be already, tasks cannot log in until it is changed. A service account does not expire.`,
  );
}
