import { toBoolean } from "../schema/coerce.js";
import { childPath } from "../task/problems.js";
import type { Report } from "../task/report.js";
import { looseName } from "../util/suggest.js";
import type { Catalogue } from "./catalogue.js";
import { parsePolicy } from "./parse.js";
import { splitPattern } from "./patterns.js";
import { KNOWN_RULES, optionName, PATTERN, type Rule } from "./rules.js";
import { plainValue } from "./values.js";

export type RuleOptions = Record<string, string | number | boolean | string[]>;

/** How a task gives the rules of a realm or of a group. */
export interface PolicyOptions {
  state: string;
  rules?: RuleOptions;
  policy?: string;
  prune: boolean;
}

/** One rule as the task gives it, in `rules` or in `policy`. */
export interface Declared {
  optionPath: string;
  name: string;
  /** Undefined when no rule has that name. */
  id?: string;
  /** None to remove the rule, and several for patterns alone. Undefined is the rule without a value. */
  values: (string | undefined)[];
}

export interface Declaration {
  rules: Declared[];
  /** Whether rules that it does not list are removed. */
  whole: boolean;
}

export function declarationOf(
  { state, rules, policy, prune }: PolicyOptions,
  path: string,
  catalogue: Catalogue,
  report: Report,
): Declaration {
  if (state === "absent") {
    if (rules || policy !== undefined) {
      const problem = "state: absent removes all rules, so it takes none. To remove one, set it to false in rules.";
      report.refuse(childPath(path, rules ? "rules" : "policy"), problem);
    }
    return { rules: [], whole: true };
  }
  if (policy !== undefined) {
    if (rules) report.refuse(childPath(path, "policy"), "give either rules or policy, not both.");
    return declarationOfPolicy(policy, childPath(path, "policy"), catalogue, report);
  }
  if (prune && !rules) report.refuse(childPath(path, "prune"), "needs rules, to know which ones to keep.");
  return { rules: fromRules(rules ?? {}, childPath(path, "rules"), catalogue, report), whole: prune };
}

/** From Keycloak's string, which has all of the rules. */
export function declarationOfPolicy(
  policy: string,
  optionPath: string,
  catalogue: Catalogue,
  report: Report,
): Declaration {
  const { rules, problems } = parsePolicy(policy);
  for (const problem of problems) report.refuse(optionPath, problem);
  const byName = new Map<string, Declared>();
  for (const { id: name, value } of rules) {
    const id = catalogue.idFor(name);
    const declared = byName.get(id ?? name) ?? { optionPath, name, id, values: [] };
    const isNone =
      id !== undefined && catalogue.typeOf(id) === "flag" && /^\s*(undefined|null)?\s*$/i.test(value ?? "");
    const plain = isNone ? undefined : id === PATTERN ? value : value?.trim();
    if (!declared.values.includes(plain)) declared.values.push(plain);
    byName.set(id ?? name, declared);
  }
  return { rules: [...byName.values()], whole: true };
}

function fromRules(rules: RuleOptions, path: string, catalogue: Catalogue, report: Report): Declared[] {
  const firstNames = new Map<string, string>();
  return Object.entries(rules).map(([name, given]) => {
    const optionPath = childPath(path, name);
    const id = catalogue.idFor(name);
    const firstName = firstNames.get(id ?? looseName(name));
    if (firstName !== undefined) report.refuse(optionPath, `given under two names (also ${firstName}). Keep one.`);
    firstNames.set(id ?? looseName(name), name);
    const value = typeof given === "string" && id !== undefined ? fromText(given, id, catalogue) : given;
    if (value === true && id !== undefined && KNOWN_RULES.get(id)?.type === "number") {
      report.refuse(optionPath, "must be a whole number, or false to remove the rule.");
    }
    if (id === PATTERN && typeof value === "string" && /^\s*\[\s*(["']).*\1\s*\]\s*$/s.test(value)) {
      const problem = "this text looks like a list but is not JSON, and as a pattern it may match one character only.";
      report.refuse(optionPath, `${problem} Give a real list, or wrap a true pattern in (?:...).`);
    }
    if (typeof value === "boolean") return { optionPath, name, id, values: value ? [undefined] : [] };
    const isFlag = id !== undefined && catalogue.typeOf(id) === "flag";
    if (isFlag && (value === 0 || value === 1)) return { optionPath, name, id, values: value ? [undefined] : [] };
    // A YAML block leaves a line break at the end, which no password would match.
    const tidy = (text: string): string => (id === PATTERN ? text.replace(/[\r\n]+$/, "") : text.trim());
    return { optionPath, name, id, values: [value].flat().map(String).map(tidy) };
  });
}

/** Templates and `key=value` turn booleans and lists into text. */
function fromText(text: string, id: string, catalogue: Catalogue): RuleOptions[string] {
  const type = catalogue.typeOf(id);
  const word = toBoolean(text);
  if (typeof word === "boolean") {
    if (type === "flag" || (type === "number" && !/\d/.test(text))) return word;
    if (KNOWN_RULES.has(id) && /^\s*(false|no|off)\s*$/i.test(text)) return false;
  }
  return (id === PATTERN && jsonList(text)) || text;
}

function jsonList(text: string): string[] | undefined {
  if (!/^\s*\[\s*"/.test(text)) return undefined;
  try {
    const list: unknown[] = JSON.parse(text);
    return list.every((item) => typeof item === "string") ? list : undefined;
  } catch {
    return undefined;
  }
}

export function toRuleOptions(rules: readonly Rule[]): RuleOptions {
  return Object.fromEntries(rules.map((rule) => [optionName(rule.id), optionValue(rule)]));
}

export function optionValue(rule: Rule): RuleOptions[string] {
  const value = plainValue(rule);
  if (value === undefined) return true;
  const patterns = rule.id === PATTERN ? splitPattern(value) : [];
  if (patterns.length > 1) return patterns;
  return KNOWN_RULES.get(rule.id)?.type !== "text" && /^(0|-?[1-9]\d{0,9})$/.test(value) ? Number(value) : value;
}
