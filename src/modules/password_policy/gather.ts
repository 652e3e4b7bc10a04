import type { Outcome } from "../../lib/ansible/task.js";
import { GROUP_POLICY, KNOWN_RULES, type Rule } from "../../lib/passwords/rules.js";
import { groupAttributeOf, readGroupPolicy, readPolicy } from "../../lib/passwords/stored.js";
import { toRuleOptions } from "./model.js";
import { type Context, readRealm } from "./read.js";
import { reportOf } from "./report.js";

export async function gather(context: Context): Promise<Outcome> {
  const { options, api, task } = context;
  const realmRules = readPolicy((await readRealm(context)).passwordPolicy);
  const attribute = groupAttributeOf(realmRules);
  const groups = (attribute === undefined ? [] : await api.groups.listAll())
    .map((group) => ({ path: group.path, rules: readGroupPolicy(group, attribute ?? "") }))
    .filter(({ rules }) => rules.length > 0)
    .sort((one, other) => (one.path < other.path ? -1 : 1));

  const groupOptions = groups.map(({ path, rules }) => {
    if (fitsOptions(rules)) return { path, rules: toRuleOptions(rules), exclusive: true };
    task.warn(`Group ${path} is gathered without its rules, since one is malformed, repeated or for a realm only.`);
    return { path };
  });
  const gathered = {
    realm: options.realm,
    rules: toRuleOptions(realmRules.filter(({ id }) => id !== GROUP_POLICY)),
    exclusive: true,
    ...(attribute !== undefined && { group_attribute: attribute, groups: groupOptions }),
  };
  const msg = `Password policy of realm '${options.realm}' gathered`;
  return { msg, changes: [], ...reportOf(realmRules, groups), gathered };
}

function fitsOptions(rules: readonly Rule[]): boolean {
  const usable = rules.filter(({ id, malformed }) => !malformed && !KNOWN_RULES.get(id)?.realmOnly);
  return new Set(usable.map(({ id }) => id)).size === rules.length;
}
