import type { Group } from "../keycloak/groups.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import { isExpiry, numberOf, type Rule } from "../passwords/rules.js";
import type { Context } from "../reconcile/kind.js";

/**
 * An expired password cannot log in without a browser, which would lock the playbook out.
 * `rulesFor` gives the rules after the run for a member of some groups, and `inGroups` tells whether any group has an expiry.
 */
export async function warnOfOwnExpiry(
  { api, view, report }: Context,
  rulesFor: (groups: Group[]) => Rule[],
  inGroups = false,
): Promise<void> {
  if (!inGroups && !rulesFor([]).some(isExpiry)) return;
  const { realm, username, userId, sessionId } = await api.identity();
  const isPerson = username === undefined ? sessionId !== undefined : !username.startsWith("service-account-");
  if (realm !== api.realm.name || !isPerson) return;

  const account = username === undefined ? "the account" : `'${username}', the account`;
  const memberships = async (): Promise<Group[]> => {
    const id = userId ?? (await view.users.find(username ?? ""))?.id;
    const direct = id === undefined ? [] : await api.groups.joinedBy(id);
    return (await Promise.all(direct.map((group) => view.withAncestors(group)))).flat();
  };
  const groups = inGroups ? await memberships().catch(unlessForbidden) : [];
  if (!groups) report.warn("", `Cannot tell whether a group's expiry reaches ${account} that this task logs in with.`);
  const [first] = rulesFor(groups ?? [])
    .filter(isExpiry)
    .sort((one, other) => numberOf(one) - numberOf(other));
  if (!first) return;
  report.warn(
    "",
    `force_expired_password_change${first.group ? ` of group ${first.group}` : ""} reaches ${account} that this task logs in with. Once its password is ${numberOf(first)} days old, which it may be already, tasks cannot log in until it is changed. A service account does not expire.`,
  );
}
