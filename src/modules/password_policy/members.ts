import type { Group } from "../../lib/keycloak/groups.js";
import type { Rule } from "../../lib/passwords/rules.js";
import { formatRule, rulesForMember } from "../../lib/passwords/stored.js";
import type { Desired } from "./model.js";

/** The rules for a member of `groups`, ancestors included, once the task has run. */
export function rulesToBe(desired: Desired, groups: readonly Group[]): Rule[] {
  const distinct = new Map(groups.map((group) => [group.id, group]));
  const groupsToBe = [...distinct.values()].map((group) => {
    const listed = desired.groups.find((transition) => transition.group.id === group.id);
    return listed ? { path: group.path, attributes: { [desired.attribute]: listed.after.map(formatRule) } } : group;
  });
  return rulesForMember(desired.realm.after, groupsToBe);
}
