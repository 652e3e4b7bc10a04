import type { Mistakes } from "../../lib/ansible/failure.js";
import { impossibilities } from "../../lib/passwords/feasibility.js";
import { KNOWN_RULES, numberOf, optionName, type Rule } from "../../lib/passwords/rules.js";
import { formatPolicy, formatRule, groupAttributeOf } from "../../lib/passwords/stored.js";
import type { Catalogue } from "./catalogue.js";
import { rulesToBe } from "./members.js";
import type { Current, Desired, GroupTransition } from "./model.js";
import type { Options } from "./options.js";
import { changedIds, MAX_ATTRIBUTE_LENGTH } from "./plan.js";

const MAX_POLICY_LENGTH = 2550;
const MANY_ARGON2_ITERATIONS = 100;

/** Checks each policy as a whole, and returns warnings: a fault that the task neither causes nor touches is one. */
export function checkPolicies(
  options: Options,
  current: Current,
  desired: Desired,
  catalogue: Catalogue,
  mistakes: Mistakes,
): string[] {
  const warnings: string[] = [];
  const report = (isMistake: boolean, path: string, problems: string[]): void => {
    for (const problem of problems) {
      if (isMistake) mistakes.add(path, problem);
      else warnings.push(`${path}: ${problem}`);
    }
  };
  const { before, after } = desired.realm;
  const realmChanges = changedIds(desired.realm).length > 0;
  const realmReasons = impossibilities(after);
  report(realmChanges, options.policy === undefined ? "rules" : "policy", [
    ...realmReasons.map((reason) => `no password can be set: ${reason}.`),
    ...tooLong("the policy", formatPolicy(after), MAX_POLICY_LENGTH),
  ]);

  const anyChanges = realmChanges || desired.groups.some((group) => changedIds(group).length > 0);
  for (const transition of desired.groups) {
    const { group, optionPath } = transition;
    const lineage = [...current.lineages.values()].find(([first]) => first?.id === group.id) ?? [];
    const reasons = realmReasons.length > 0 ? [] : impossibilities(rulesToBe(desired, lineage));
    const describe = (reason: string): string =>
      `no member can set a password: ${reason}, with the rules of the realm and of parent groups.`;
    report(anyChanges, optionPath, reasons.map(describe));
    report(changedIds(transition).length > 0, optionPath, groupProblems(transition, catalogue));
  }

  const formerAttribute = groupAttributeOf(before);
  if (formerAttribute !== undefined && formerAttribute !== groupAttributeOf(after)) {
    warnings.push(`The server no longer enforces the rules that groups hold in their attribute '${formerAttribute}'.`);
  }
  return realmChanges ? [...warnings, ...slowHashWarnings(after)] : warnings;
}

/** Policies from before Keycloak 25 carry a count for PBKDF2, which was the default then. */
function slowHashWarnings(rules: readonly Rule[]): string[] {
  const algorithm = rules.find(({ id }) => id === "hashAlgorithm")?.value ?? "argon2";
  const iterations = rules.filter(({ id }) => id === "hashIterations").map(numberOf)[0] ?? 0;
  if (algorithm !== "argon2" || iterations <= MANY_ARGON2_ITERATIONS) return [];
  return [
    `hash_iterations is ${iterations}, which makes logins very slow under argon2, Keycloak's default algorithm. If the count is meant for PBKDF2, set hash_algorithm too.`,
  ];
}

function groupProblems({ after }: GroupTransition, catalogue: Catalogue): string[] {
  return after.flatMap((rule) =>
    isBroken(rule, catalogue)
      ? `the group holds the invalid rule '${formatRule(rule)}', which refuses every password. Replace the group's rules with policy, or with exclusive: true.`
      : tooLong(`the rule '${optionName(rule.id)}'`, formatRule(rule), MAX_ATTRIBUTE_LENGTH),
  );
}

function isBroken({ id, malformed }: Rule, catalogue: Catalogue): boolean {
  return malformed === true || !(catalogue.offers(id) || KNOWN_RULES.get(id)?.realmOnly);
}

function tooLong(what: string, text: string, limit: number): string[] {
  return text.length > limit ? [`${what} has ${text.length} characters, and the server stores ${limit} at most.`] : [];
}
