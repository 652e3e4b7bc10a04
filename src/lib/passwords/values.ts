import { patternProblem } from "../patterns/analyse.js";
import { didYouMean } from "../util/suggest.js";
import type { Catalogue } from "./catalogue.js";
import { KNOWN_RULES, numberOf, PATTERN, type Rule } from "./rules.js";
import { formatRule, SEPARATOR } from "./stored.js";

/** The same for all spellings of a value. The admin console writes `undefined` for none. */
export function plainValue(rule: Rule): string | undefined {
  const facts = KNOWN_RULES.get(rule.id);
  if (facts?.type === "flag") return undefined;
  if (facts?.type === "number") return Number.isNaN(numberOf(rule)) ? rule.value : String(numberOf(rule));
  if (rule.id === PATTERN) return rule.value;
  const value = rule.value?.trim();
  return !value || (!facts && value === "undefined") ? facts?.bare : value;
}

/** Whether a known rule's value is wrong even where the server holds it already. */
export function isUnusable(rule: Rule): boolean {
  const { id, value } = rule;
  const type = KNOWN_RULES.get(id)?.type;
  if (value === undefined || type === undefined || type === "flag") return false;
  if (type === "number") return Number.isNaN(numberOf(rule));
  return value.trim() === "" || (id === PATTERN && patternProblem(value) !== undefined);
}

/** What is wrong with a rule's value, in words that follow its name. */
export function valueProblem(rule: Rule, catalogue: Catalogue): string | undefined {
  const { id, value } = rule;
  const type = catalogue.typeOf(id);
  if (type === "flag") return value === undefined ? undefined : "takes no value.";
  if (value === undefined) return KNOWN_RULES.has(id) && !KNOWN_RULES.get(id)?.bare ? "needs a value." : undefined;
  if (value.trim() === "") return "has a blank value.";
  if (type === "number") return numberProblem(rule);
  if (id === PATTERN) {
    const problem = patternProblem(value);
    return problem && `is not a valid Java pattern: '${value}' ${problem}.`;
  }
  if (formatRule(rule).includes(SEPARATOR)) return "cannot hold ' and ', where the server splits a policy.";
  if (id === "passwordBlacklist" && value.includes("/"))
    return "takes the name of a file in the server's data/password-blacklists/ folder, not a path.";
  const algorithms = id === "hashAlgorithm" ? catalogue.hashAlgorithms : undefined;
  if (algorithms && !algorithms.includes(value))
    return `must be one of ${[...algorithms].sort().join(", ")}.${didYouMean(value, algorithms)}`;
  return undefined;
}

function numberProblem(rule: Rule): string | undefined {
  const number = numberOf(rule);
  if (rule.id === "hashIterations" && number <= 0)
    return number === -1 ? undefined : "must be 1 or more, or -1 for the algorithm's default.";
  if (rule.value?.startsWith("-")) return "must not be negative.";
  return Number.isNaN(number) ? `must be a whole number up to ${2 ** 31 - 1}, not '${rule.value}'.` : undefined;
}

/** Whether the value can be wrong in a way that only the server sees. */
export function needsServer({ id }: Rule): boolean {
  return id === PATTERN || id === "passwordBlacklist" || !KNOWN_RULES.has(id);
}
