import type { Rule } from "../../lib/passwords/rules.js";
import { formatPolicy } from "../../lib/passwords/stored.js";
import { requirementOf } from "../../lib/passwords/wording.js";
import { toRuleOptions } from "./model.js";
import type { RuleOptions } from "./options.js";

interface PolicyReport {
  policy: string;
  rules: RuleOptions;
  requirements: string[];
}

export interface Report extends PolicyReport {
  groups: (PolicyReport & { path: string })[];
}

/** The keys of the result that describe the policy. */
export function reportOf(
  realmRules: readonly Rule[],
  groups: readonly { path: string; rules: readonly Rule[] }[],
): Report & { end_state: Report } {
  const report = { ...describe(realmRules), groups: groups.map(({ path, rules }) => ({ path, ...describe(rules) })) };
  return { ...report, end_state: report };
}

function describe(rules: readonly Rule[]): PolicyReport {
  return {
    policy: formatPolicy(rules),
    rules: toRuleOptions(rules.filter(({ malformed }) => !malformed)),
    requirements: rules.flatMap((rule) => requirementOf(rule) ?? []),
  };
}
