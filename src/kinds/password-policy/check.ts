import type { Catalogue } from "../../lib/passwords/catalogue.js";
import { impossibilities } from "../../lib/passwords/feasibility.js";
import {
  realmPolicyProblems,
  realmPolicyWarnings,
  slashedPatternWarnings,
  tooLong,
} from "../../lib/passwords/realm-policy.js";
import { KNOWN_RULES, optionName, type Rule } from "../../lib/passwords/rules.js";
import { formatRule, MAX_ATTRIBUTE_LENGTH } from "../../lib/passwords/stored.js";
import type { Report } from "../../lib/task/report.js";
import { type Current, changedIds, type Desired, type GroupTransition, rulesAfterRun } from "./model.js";
import type { Options } from "./schema.js";

/** Checks each policy as a whole. A fault is a mistake where the task changes that policy, else a warning. */
export function checkPolicies(
  options: Options,
  current: Current,
  desired: Desired,
  catalogue: Catalogue,
  report: Report,
): void {
  const tell = (isMistake: boolean, path: string, problems: string[]): void => {
    for (const problem of problems) report[isMistake ? "refuse" : "warn"](path, problem);
  };
  const { before, after } = desired.realm;
  const realmChanges = changedIds(desired.realm).length > 0;
  const realmReasons = impossibilities(after);
  tell(realmChanges, options.policy === undefined ? "rules" : "policy", realmPolicyProblems(after));

  const anyChanges = realmChanges || desired.groups.some((group) => changedIds(group).length > 0);
  for (const transition of desired.groups) {
    const { group, optionPath } = transition;
    const lineage = [...current.lineages.values()].find(([first]) => first?.id === group.id) ?? [];
    const reasons = realmReasons.length > 0 ? [] : impossibilities(rulesAfterRun(desired, lineage));
    const describe = (reason: string): string =>
      `no member can set a password: ${reason}, with the rules of the realm and of parent groups.`;
    tell(anyChanges, optionPath, reasons.map(describe));
    tell(changedIds(transition).length > 0, optionPath, groupProblems(transition, catalogue));
    tell(false, optionPath, slashedPatternWarnings(transition.before, transition.after));
  }
  if (realmChanges) tell(false, "", realmPolicyWarnings(before, after));
}

function groupProblems({ after }: GroupTransition, catalogue: Catalogue): string[] {
  return after.flatMap((rule) =>
    isBroken(rule, catalogue)
      ? `the group holds the invalid rule '${formatRule(rule)}', which refuses every password. Replace the group's rules with policy, or with prune: true.`
      : tooLong(`the rule '${optionName(rule.id)}'`, formatRule(rule), MAX_ATTRIBUTE_LENGTH),
  );
}

function isBroken({ id, malformed }: Rule, catalogue: Catalogue): boolean {
  return malformed === true || !(catalogue.offers(id) || KNOWN_RULES.get(id)?.realmOnly);
}
