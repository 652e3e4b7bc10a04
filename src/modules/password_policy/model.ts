import type { Group } from "../../lib/keycloak/groups.js";
import { splitPattern } from "../../lib/passwords/patterns.js";
import { KNOWN_RULES, numberOf, optionName, PATTERN, type Rule } from "../../lib/passwords/rules.js";
import type { RuleOptions } from "./options.js";

/** The server's state, as far as the task touches it. */
export interface Current {
  rules: Rule[];
  /** For each path that the task names, the group and then its ancestors. */
  lineages: Map<string, Group[]>;
}

export interface Transition {
  before: Rule[];
  after: Rule[];
}

export interface GroupTransition extends Transition {
  group: Group;
  /** Such as `groups[2]`. */
  optionPath: string;
}

/** A new value that only the server can find fault with. */
export interface UnprovenValue {
  optionPath: string;
  rule: Rule;
}

export interface Desired {
  realm: Transition;
  groups: GroupTransition[];
  attribute: string;
  unproven: UnprovenValue[];
}

/** The same for all spellings of a value. The admin console writes `undefined` for none. */
export function plainValue(rule: Rule): string | undefined {
  const facts = KNOWN_RULES.get(rule.id);
  if (facts?.type === "flag") return undefined;
  if (facts?.type === "number") return Number.isNaN(numberOf(rule)) ? rule.value : String(numberOf(rule));
  if (rule.id === PATTERN) return rule.value;
  const value = rule.value?.trim();
  return !value || (!facts && value === "undefined") ? facts?.bare : value;
}

export function sameRule(one: Rule, other: Rule): boolean {
  return one.id === other.id && plainValue(one) === plainValue(other);
}

export function optionValue(rule: Rule): RuleOptions[string] {
  const value = plainValue(rule);
  if (value === undefined) return true;
  const patterns = rule.id === PATTERN ? splitPattern(value) : [];
  if (patterns.length > 1) return patterns;
  return KNOWN_RULES.get(rule.id)?.type !== "text" && /^(0|-?[1-9]\d{0,9})$/.test(value) ? Number(value) : value;
}

export function toRuleOptions(rules: readonly Rule[]): RuleOptions {
  return Object.fromEntries(rules.map((rule) => [optionName(rule.id), optionValue(rule)]));
}
