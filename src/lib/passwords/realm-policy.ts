// Checks of a realm's rules as a whole.

import { impossibilities } from "./feasibility.js";
import { numberOf, PATTERN, type Rule } from "./rules.js";
import { formatPolicy, groupAttributeOf, MAX_POLICY_LENGTH } from "./stored.js";

const MANY_ARGON2_ITERATIONS = 100;

export function realmPolicyProblems(rules: readonly Rule[]): string[] {
  const reasons = impossibilities(rules).map((reason) => `no password can be set: ${reason}.`);
  return [...reasons, ...tooLong("the policy", formatPolicy(rules), MAX_POLICY_LENGTH)];
}

/** For a task that changes the realm's rules. */
export function realmPolicyWarnings(before: readonly Rule[], after: readonly Rule[]): string[] {
  return [...whyGroupRulesEnd(before, after), ...slowHashWarnings(after), ...slashedPatternWarnings(before, after)];
}

export function whyGroupRulesEnd(before: readonly Rule[], after: readonly Rule[]): string[] {
  const attribute = groupAttributeOf(before);
  if (attribute === undefined || attribute === groupAttributeOf(after)) return [];
  return [`The server no longer enforces the rules that groups hold in their attribute '${attribute}'.`];
}

/** Other languages write a pattern between slashes. Java takes them as characters. */
export function slashedPatternWarnings(before: readonly Rule[], after: readonly Rule[]): string[] {
  const patternsOf = (rules: readonly Rule[]): string[] =>
    rules.filter(({ id }) => id === PATTERN).map(({ value = "" }) => value);
  return patternsOf(after)
    .filter((pattern) => /^\/.+\/[a-z]*$/s.test(pattern) && !patternsOf(before).includes(pattern))
    .map(
      (pattern) =>
        `regex_pattern '${pattern}' refuses every password that does not start with a slash. Write a Java pattern without the slashes around it.`,
    );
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

export function tooLong(what: string, text: string, limit: number): string[] {
  return text.length > limit ? [`${what} has ${text.length} characters, and the server stores ${limit} at most.`] : [];
}
