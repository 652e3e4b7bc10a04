// What a change of password rules does to access. Both lists hold all rules that apply to the people concerned.

import { splitPattern } from "../passwords/patterns.js";
import { whyGroupRulesEnd } from "../passwords/realm-policy.js";
import { EXPIRY, isExpiry, KNOWN_RULES, numberOf, PATTERN, type Rule } from "../passwords/rules.js";
import { formatRule } from "../passwords/stored.js";
import { plainValue } from "../passwords/values.js";
import type { Address } from "../reconcile/change.js";
import { locksOut, type Risk, widensAccess } from "../reconcile/risk.js";
import { applyRules, lost, lowered, onlyWhile, type RiskRule, raised, turnedOff } from "../reconcile/risk-rules.js";
import { counted } from "../util/wording.js";

type Rules = readonly Rule[];

/** From the weakest to the strongest, each with the iterations that the server uses by itself. */
const ALGORITHMS = new Map([
  ["pbkdf2", 1_300_000],
  ["pbkdf2-sha256", 600_000],
  ["pbkdf2-sha512", 210_000],
  ["argon2", 5],
]);
const USUAL_AUTH_AGE = 300;

const withId = (rules: Rules, id: string): Rule[] => rules.filter((rule) => rule.id === id);
const numbersOf = (rules: Rules, id: string): number[] => withId(rules, id).map(numberOf);
const valuesOf = (rules: Rules, id: string): string[] => withId(rules, id).flatMap((rule) => plainValue(rule) ?? []);
const hasAny =
  (...ids: string[]) =>
  (rules: Rules): boolean =>
    rules.some(({ id }) => ids.includes(id));
/** Where a realm and a group both have a rule, the stricter one decides. */
const minimum =
  (id: string) =>
  (rules: Rules): number =>
    Math.max(0, ...numbersOf(rules, id));

const expiryDays = (rules: Rules): number => Math.min(...numbersOf(rules.filter(isExpiry), EXPIRY));
const algorithmOf = (rules: Rules): string => valuesOf(rules, "hashAlgorithm")[0] ?? "argon2";
const iterationsOf = (rules: Rules): number =>
  numbersOf(rules, "hashIterations").find((count) => count > 0) ?? ALGORITHMS.get(algorithmOf(rules)) ?? Number.NaN;

function fewer(id: string, noun: string): RiskRule<Rules> {
  return lowered(minimum(id), widensAccess, (from, to) =>
    to === 0
      ? `New passwords no longer need ${counted(from, noun)}.`
      : `New passwords need only ${counted(to, noun)} instead of ${from}.`,
  );
}

const weakerHash: RiskRule<Rules> = (before, after, at) => {
  const [old, next] = [algorithmOf(before), algorithmOf(after)];
  if (old === next)
    return lowered(
      iterationsOf,
      widensAccess,
      (from, to) =>
        `Passwords are hashed with ${counted(to, "iteration")} instead of ${from}, and so are easier to crack.`,
    )(before, after, at);
  const rank = (name: string): number => [...ALGORITHMS.keys()].indexOf(name);
  const isWeaker = rank(next) < rank(old) || iterationsOf(after) < Number(ALGORITHMS.get(next));
  return isWeaker
    ? [widensAccess(at, `Passwords are hashed with ${next} instead of ${old}, and so are easier to crack.`)]
    : [];
};

const RULES: RiskRule<Rules>[] = [
  fewer("length", "character"),
  fewer("digits", "digit"),
  fewer("upperCase", "upper-case letter"),
  fewer("lowerCase", "lower-case letter"),
  fewer("specialChars", "special character"),
  turnedOff(hasAny("notUsername", "notContainsUsername"), widensAccess, "A password may be the username."),
  onlyWhile(hasAny("notUsername", "notContainsUsername"), [
    turnedOff(hasAny("notContainsUsername"), widensAccess, "A password may contain the username."),
  ]),
  turnedOff(hasAny("notEmail"), widensAccess, "A password may be the email address."),
  lost(
    { items: (rules) => valuesOf(rules, PATTERN).flatMap(splitPattern) },
    widensAccess,
    (patterns) => `New passwords no longer have to match ${patterns}.`,
  ),
  lost(
    { items: (rules) => valuesOf(rules, "passwordBlacklist") },
    widensAccess,
    (files) => `The passwords that ${files} lists are allowed again.`,
  ),
  lowered(
    minimum("passwordHistory"),
    widensAccess,
    (from, to) => `An old password can be used again after ${counted(to, "change")} instead of ${from}.`,
  ),
  lowered(
    minimum("passwordAge"),
    widensAccess,
    (from, to) => `An old password can be used again after ${counted(to, "day")} instead of ${from}.`,
  ),
  lowered(
    minimum("minimumPasswordLifetime"),
    widensAccess,
    "Users can change their password again sooner, and so get back to an old one sooner.",
  ),
  raised(expiryDays, widensAccess, (from, to) =>
    Number.isFinite(to) ? `Passwords last ${counted(to, "day")} instead of ${from}.` : "Passwords no longer expire.",
  ),
  lowered(
    expiryDays,
    locksOut,
    (_from, to) =>
      `Password grants fail for users whose password is over ${counted(to, "day")} old, until they change it.`,
  ),
  raised(
    (rules) => numbersOf(rules, "maxAuthAge").find((seconds) => seconds >= 0) ?? USUAL_AUTH_AGE,
    widensAccess,
    (from, to) => `A password can be changed without a new login for ${counted(to, "second")} instead of ${from}.`,
  ),
  weakerHash,
  lost(
    { items: (rules) => rules.filter(({ id, malformed }) => !malformed && !KNOWN_RULES.has(id)).map(formatRule) },
    widensAccess,
    (names) => `New passwords no longer have to meet ${names}.`,
  ),
  (before, after, at) => whyGroupRulesEnd(before, after).map((reason) => widensAccess(at, reason)),
];

export function passwordRisks(at: Address, before: Rules, after: Rules): Risk[] {
  return applyRules(RULES, at, before, after);
}
