import { type RuleOptions, toRuleOptions } from "../../lib/passwords/declared.js";
import type { Rule } from "../../lib/passwords/rules.js";
import { formatPolicy } from "../../lib/passwords/stored.js";
import { requirementOf } from "../../lib/passwords/wording.js";
import type { Result } from "../../lib/reconcile/kind.js";

/** The keys of the result that describe the policy. */
export function policyResult(
  realmRules: readonly Rule[],
  groups: readonly { path: string; rules: readonly Rule[] }[],
): Result {
  const keys = { ...describe(realmRules), groups: groups.map(({ path, rules }) => ({ path, ...describe(rules) })) };
  return { ...keys, end_state: keys };
}

function describe(rules: readonly Rule[]): { policy: string; rules: RuleOptions; requirements: string[] } {
  return {
    policy: formatPolicy(rules),
    rules: toRuleOptions(rules.filter(({ malformed }) => !malformed)),
    requirements: rules.flatMap((rule) => requirementOf(rule) ?? []),
  };
}
