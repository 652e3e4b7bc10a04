import type { Group } from "../../lib/keycloak/groups.js";
import type { UnprovenValue } from "../../lib/passwords/merge.js";
import type { Rule } from "../../lib/passwords/rules.js";
import { formatRule, rulesForMember } from "../../lib/passwords/stored.js";
import { plainValue } from "../../lib/passwords/values.js";
import { uniqueBy } from "../../lib/util/collections.js";

/** The server's state, as far as the task touches it. */
export interface Current {
  rules: Rule[];
  /** For each path that the task names, the group and then its ancestors. */
  lineages: Map<string, Group[]>;
}

/** The rules of the realm, and of some of its groups. */
export interface Policies {
  rules: Rule[];
  groups: { path: string; rules: Rule[] }[];
}

export interface Transition {
  before: Rule[];
  after: Rule[];
}

export interface GroupTransition extends Transition {
  group: Group;
  /** Such as `groups[2]`. */
  optionPath: string;
}

export interface Desired {
  realm: Transition;
  groups: GroupTransition[];
  /** The group attribute that holds a group's rules. */
  attribute: string;
  unproven: UnprovenValue[];
}

export function withId(rules: readonly Rule[], id: string): Rule[] {
  return rules.filter((rule) => rule.id === id);
}

export function changedIds({ before, after }: Transition): string[] {
  const values = (rules: Rule[], id: string): string => JSON.stringify(withId(rules, id).map(plainValue));
  const ids = new Set([...before, ...after].map(({ id }) => id));
  return [...ids].filter((id) => values(before, id) !== values(after, id));
}

/** Makes the transition's changes to `fresh`, which someone may have edited since `before` was read. */
export function appliedTo(fresh: Rule[], transition: Transition): Rule[] {
  const ours = changedIds(transition);
  const theirs = changedIds({ before: transition.before, after: fresh }).filter((id) => !ours.includes(id));
  return [
    ...transition.after.filter(({ id }) => !theirs.includes(id)),
    ...fresh.filter(({ id }) => theirs.includes(id)),
  ];
}

/** The rules for a member of `groups`, ancestors included, once the task has run. */
export function rulesAfterRun(desired: Desired, groups: readonly Group[]): Rule[] {
  const groupsAfterRun = uniqueBy(groups, ({ id }) => id).map((group) => {
    const listed = desired.groups.find((transition) => transition.group.id === group.id);
    return listed ? { path: group.path, attributes: { [desired.attribute]: listed.after.map(formatRule) } } : group;
  });
  return rulesForMember(desired.realm.after, groupsAfterRun);
}
