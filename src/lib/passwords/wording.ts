import { counted } from "../util/wording.js";
import { splitPattern } from "./patterns.js";
import { EXPIRY, KNOWN_RULES, numberOf, PATTERN, type Rule } from "./rules.js";
import { formatRule } from "./stored.js";

const atLeast = (number: number, noun: string): string | undefined =>
  number > 0 ? `must have at least ${counted(number, noun)}` : undefined;

/** The rule as a sentence for the people who choose passwords; none for a rule that asks nothing of them. */
export function requirementOf(rule: Rule): string | undefined {
  if (rule.malformed) return `No password is accepted until the malformed rule '${rule.id}' is corrected.`;
  const predicate = predicateOf(rule, numberOf(rule));
  return predicate && `The password ${predicate}.`;
}

function predicateOf(rule: Rule, number: number): string | undefined {
  switch (rule.id) {
    case "length":
      return atLeast(number, "character");
    case "maxLength":
      return `must have at most ${counted(number, "character")}`;
    case "digits":
      return atLeast(number, "digit");
    case "upperCase":
      return atLeast(number, "upper-case letter");
    case "lowerCase":
      return atLeast(number, "lower-case letter");
    case "specialChars":
      return atLeast(number, "special character");
    case "notUsername":
      return "must not be the username";
    case "notEmail":
      return "must not be the email address";
    case "notContainsUsername":
      return "must not contain the username";
    case PATTERN:
      return `must match ${splitPattern(rule.value ?? "")
        .map((pattern) => `the pattern '${pattern}'`)
        .join(" and ")}`;
    case "passwordBlacklist":
      return "must not be on the list of forbidden passwords";
    case "passwordHistory":
      if (number === -1) return undefined;
      return number > 1 ? `must differ from the last ${number} passwords` : "must differ from the current one";
    case "passwordAge":
      if (number === -1) return undefined;
      return `must differ from the current one${number > 0 ? ` and from any set in the last ${counted(number, "day")}` : ""}`;
    case EXPIRY:
      if (number === -1) return undefined;
      return number > 0 ? `expires after ${counted(number, "day")}` : "must be changed at every login";
    case "minimumPasswordLifetime":
      return number > 0 ? `cannot be changed again for ${counted(number, "day")}` : undefined;
    default:
      return KNOWN_RULES.has(rule.id) ? undefined : `must meet the rule ${formatRule(rule)}`;
  }
}
