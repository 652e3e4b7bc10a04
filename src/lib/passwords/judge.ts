import { containsName, equalsName, hasAtLeast, holdsStoredName } from "./characters.js";
import { matchesPortably } from "./match-pattern.js";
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

/** Without `namesIgnoreCase`, a username or email in another letter case is left to the server. */
export function judge(candidate: Candidate, rules: readonly Rule[], { namesIgnoreCase = true } = {}): Verdict {
  const verdict: Verdict = { unmet: [], unchecked: [] };
  for (const rule of rules) {
    const met = meets(candidate, rule, namesIgnoreCase);
    if (!met) (met === false ? verdict.unmet : verdict.unchecked).push(findingOf(rule));
  }
  return verdict;
}

/** `judge`, and also each pattern that JavaScript is sure to read as the server's Java does. */
export function judgeWithPatterns(
  candidate: Candidate,
  rules: readonly Rule[],
  { namesIgnoreCase = true } = {},
): Verdict {
  const answers = rules.map(({ id, value }) =>
    id === PATTERN && value ? matchesPortably(value, candidate.password) : undefined,
  );
  const answered = (answer: boolean | undefined): Rule[] => rules.filter((_, index) => answers[index] === answer);
  const { unmet, unchecked } = judge(candidate, answered(undefined), { namesIgnoreCase });
  return { unmet: [...unmet, ...answered(false).map(findingOf)], unchecked };
}

function findingOf(rule: Rule): Finding {
  return {
    rule: rule.malformed ? "malformed" : optionName(rule.id),
    requirement: requirementOf(rule) ?? "",
    ...(rule.group !== undefined && { group: rule.group }),
  };
}

/** The findings as running text, each with the group that it comes from. */
export function describeFindings(findings: readonly Finding[]): string {
  return findings
    .map(({ requirement, group }) => (group ? `${requirement.slice(0, -1)} (group ${group}).` : requirement))
    .join(" ");
}

function meets({ password, username, email }: Candidate, rule: Rule, namesIgnoreCase: boolean): boolean | undefined {
  if (rule.malformed) return false;
  const avoids = (name: string | undefined, matches: typeof equalsName): boolean | undefined => {
    if (!name) return true;
    const found = matches(password, name);
    const isUnsure = found === undefined || (found && !namesIgnoreCase && !holdsStoredName(password, name));
    return isUnsure ? undefined : !found;
  };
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
      return avoids(username, equalsName);
    case "notEmail":
      return avoids(email, equalsName);
    case "notContainsUsername":
      return avoids(username, containsName);
    case PATTERN:
    case "passwordBlacklist":
      return undefined;
    default:
      return KNOWN_RULES.has(rule.id) ? true : undefined;
  }
}
