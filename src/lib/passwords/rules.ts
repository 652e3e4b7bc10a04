import { snakeCase } from "../util/collections.js";

/** One rule of a policy, as the server stores it. `value` is the text between its parentheses. */
export interface Rule {
  id: string;
  value?: string;
  /** The path of the group that sets it; none for a rule of the realm. */
  group?: string;
  /** Set for group text that is no rule, which `id` then holds. It refuses every password. */
  malformed?: true;
}

export interface RuleFacts {
  /** A flag takes no value. */
  type: "number" | "text" | "flag";
  /** What the server assumes when the rule has no value. */
  bare?: string;
  /** The server reads it from the realm alone. */
  realmOnly?: true;
}

export const PATTERN = "regexPattern";
export const EXPIRY = "forceExpiredPasswordChange";
export const GROUP_POLICY = "groupPasswordPolicy";
export const DEFAULT_GROUP_ATTRIBUTE = "passwordPolicy";

/** Keycloak's own rules, then those of the collection's server extension. */
export const KNOWN_RULES: ReadonlyMap<string, RuleFacts> = new Map<string, RuleFacts>([
  ["length", { type: "number", bare: "8" }],
  ["maxLength", { type: "number", bare: "64" }],
  ["digits", { type: "number", bare: "1" }],
  ["upperCase", { type: "number", bare: "1" }],
  ["lowerCase", { type: "number", bare: "1" }],
  ["specialChars", { type: "number", bare: "1" }],
  ["notUsername", { type: "flag" }],
  ["notEmail", { type: "flag" }],
  ["notContainsUsername", { type: "flag" }],
  [PATTERN, { type: "text" }],
  ["passwordBlacklist", { type: "text" }],
  ["passwordHistory", { type: "number", bare: "3" }],
  ["passwordAge", { type: "number", bare: "30" }],
  [EXPIRY, { type: "number", bare: "365" }],
  ["maxAuthAge", { type: "number", bare: "-1", realmOnly: true }],
  ["hashAlgorithm", { type: "text", realmOnly: true }],
  ["hashIterations", { type: "number", bare: "-1", realmOnly: true }],
  ["recoveryCodesWarningThreshold", { type: "number", bare: "4", realmOnly: true }],
  [GROUP_POLICY, { type: "text", bare: DEFAULT_GROUP_ATTRIBUTE, realmOnly: true }],
  ["minimumPasswordLifetime", { type: "number", bare: "1" }],
  ["showAllUnmetRules", { type: "flag", realmOnly: true }],
  ["showPasswordRequirements", { type: "flag", realmOnly: true }],
]);

/** The rule's name as an option. */
export const optionName: (id: string) => string = snakeCase;

export function isExpiry(rule: Rule): boolean {
  return rule.id === EXPIRY && numberOf(rule) >= 0;
}

/** The number that the server reads from a known numeric rule; NaN where it reads none. */
export function numberOf({ id, value = KNOWN_RULES.get(id)?.bare }: Rule): number {
  const number = /^[+-]?\d+$/.test(value ?? "") ? Number(value) : Number.NaN;
  return (number | 0) === number ? number | 0 : Number.NaN;
}
