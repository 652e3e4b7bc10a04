import type { Policies } from "../../kinds/password-policy/model.js";
import type { Outcome } from "../../kinds/password-policy/plan.js";
import type { Options } from "../../kinds/password-policy/schema.js";
import { type RuleOptions, toRuleOptions } from "../../lib/passwords/declared.js";
import type { Rule } from "../../lib/passwords/rules.js";
import { formatPolicy } from "../../lib/passwords/stored.js";
import { requirementOf } from "../../lib/passwords/wording.js";
import type { Gathered } from "../../lib/reconcile/kind.js";
import type { Result, Results } from "../common/run-task.js";

const titleOf = (realm: string): string => `Password policy of realm '${realm}'`;

export const results: Results<Options, Outcome, Gathered & Policies> = {
  subject: ({ realm }) => ({ kind: "password_policy", name: realm, title: titleOf(realm) }),
  ofRun: (outcome, { changes, msg, tense }, { realm, state }) => ({
    msg: changes.length > 0 && state === "absent" ? `${titleOf(realm)} ${tense("cleared")}` : msg,
    ...policyKeys(outcome),
    verdicts: outcome.verdicts,
  }),
  ofGathering: policyKeys,
};

function policyKeys({ rules: realmRules, groups }: Policies): Result {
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
