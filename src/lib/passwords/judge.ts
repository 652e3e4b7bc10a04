import { containsName, equalsName, hasAtLeast } from "./characters.js";
import { KNOWN_RULES, numberOf, optionName, PATTERN, type Rule } from "./rules.js";
import { requirementOf } from "./wording.js";

export interface Candidate {
  password: string;
  username?: string;
  email?: string;
}

/** Holds nothing of the password. */
export interface Finding {
  /** The rule's name as an option, such as `upper_case`. */
  rule: string;
  /** A whole sentence. */
  requirement: string;
  group?: string;
}

export interface Verdict {
  unmet: Finding[];
  /** Rules that only the server can judge. Rules about a user's past are in neither list. */
  unchecked: Finding[];
}

export function judge(candidate: Candidate, rules: readonly Rule[]): Verdict {
  const verdict: Verdict = { unmet: [], unchecked: [] };
  for (const rule of rules) {
    const met = meets(candidate, rule);
    if (met) continue;
    const finding = {
      rule: rule.malformed ? "malformed" : optionName(rule.id),
      requirement: requirementOf(rule) ?? "",
      ...(rule.group !== undefined && { group: rule.group }),
    };
    (met === false ? verdict.unmet : verdict.unchecked).push(finding);
  }
  return verdict;
}

/** The findings as running text, each with the group that it comes from. */
export function describeFindings(findings: readonly Finding[]): string {
  return findings
    .map(({ requirement, group }) => (group ? `${requirement.slice(0, -1)} (group ${group}).` : requirement))
    .join(" ");
}

function meets({ password, username, email }: Candidate, rule: Rule): boolean | undefined {
  if (rule.malformed) return false;
  switch (rule.id) {
    case "length":
      return password.length >= numberOf(rule);
    case "maxLength":
      return password.length <= numberOf(rule);
    case "digits":
    case "upperCase":
    case "lowerCase":
    case "specialChars":
      return hasAtLeast(password, numberOf(rule), rule.id);
    case "notUsername":
      return !username || not(equalsName(password, username));
    case "notEmail":
      return !email || not(equalsName(password, email));
    case "notContainsUsername":
      return !username || not(containsName(password, username));
    case PATTERN:
    case "passwordBlacklist":
      return undefined;
    default:
      return KNOWN_RULES.has(rule.id) ? true : undefined;
  }
}

function not(answer: boolean | undefined): boolean | undefined {
  return answer === undefined ? undefined : !answer;
}
