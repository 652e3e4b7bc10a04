import type { Report } from "../task/report.js";
import { looseName } from "../util/suggest.js";
import type { Catalogue } from "./catalogue.js";
import type { Declaration, Declared } from "./declared.js";
import { combinePatterns, escapeSeparator } from "./patterns.js";
import { KNOWN_RULES, PATTERN, type Rule } from "./rules.js";
import { isUnusable, needsServer, plainValue, valueProblem } from "./values.js";

/** A new value that only the server can find fault with. */
export interface UnprovenValue {
  optionPath: string;
  rule: Rule;
}

/** Applies the declared rules to the stored ones. Rules that stay keep their place and spelling, and are not checked again. */
export class Merger {
  readonly unproven: UnprovenValue[] = [];

  constructor(
    private readonly catalogue: Catalogue,
    private readonly report: Report,
  ) {}

  merge(before: readonly Rule[], { rules, whole }: Declaration, owner: "realm" | "group"): Rule[] {
    const replacements = new Map(rules.map((declared) => [declared, this.ruleFor(declared, before, owner)]));
    const inPlace = before.map((rule) => {
      const declared = rules.find((candidate) => standsFor(candidate, rule));
      return declared ? replacements.get(declared) : whole ? undefined : rule;
    });
    return [...new Set([...inPlace, ...replacements.values()])].filter((rule) => rule !== undefined);
  }

  /** Reports the rules that no server could take, whatever it offers and holds. */
  checkWithoutServer({ rules }: Declaration, owner: "realm" | "group"): void {
    for (const declared of rules) {
      const { id = "", values } = declared;
      const facts = KNOWN_RULES.get(id);
      const isMisplaced = owner === "group" && facts?.realmOnly;
      const isRepeated = facts && values.length > 1 && id !== PATTERN;
      if (isMisplaced || isRepeated || values.some((value) => isUnusable({ id, value })))
        this.ruleFor(declared, [], owner);
    }
  }

  private ruleFor(declared: Declared, before: readonly Rule[], owner: "realm" | "group"): Rule | undefined {
    const { optionPath, name, id, values } = declared;
    const refuse = (problem: string): undefined => void this.report.refuse(optionPath, problem);
    if (values.length === 0 && (id !== undefined || before.some((rule) => standsFor(declared, rule)))) return undefined;
    if (owner === "group" && KNOWN_RULES.get(id ?? name)?.realmOnly)
      return refuse(`the rule '${name}' cannot work per group: the server reads it from the realm alone.`);
    if (id === undefined || !this.catalogue.offers(id)) return refuse(this.catalogue.explainAbsence(name));
    if (values.length > 1 && id !== PATTERN) return refuse(`the rule '${name}' has several values. Keep one.`);

    const parts = values.map((value) => ({ id, value: this.serverSpelling(id, value, before) }));
    const value = parts.length > 1 ? combinePatterns(parts.map((part) => part.value ?? "")) : parts[0]?.value;
    const isSame = (rule: Rule): boolean => rule.id === id && plainValue(rule) === plainValue({ id, value });
    const stored = isUnusable({ id, value }) ? undefined : before.find(isSame);
    if (stored) return stored;

    const problems = parts.flatMap((part) => valueProblem(part, this.catalogue) ?? []);
    for (const problem of problems) refuse(`the rule '${name}' ${problem}`);
    if (problems.length > 0) return undefined;
    if (parts.length > 1 && value === undefined)
      return refuse(`the patterns of '${name}' cannot be combined: a back-reference comes before its group.`);
    this.unproven.push(...parts.filter(needsServer).map((rule) => ({ optionPath, rule })));
    return { id, value: plainValue({ id, value }) };
  }

  private serverSpelling(id: string, value: string | undefined, before: readonly Rule[]): string | undefined {
    if (value === undefined) return undefined;
    if (id === PATTERN) return escapeSeparator(value);
    if (id !== "hashAlgorithm") return value;
    const algorithms = this.catalogue.hashAlgorithms ?? before.filter((rule) => rule.id === id).map(plainValue);
    return algorithms.find((algorithm) => algorithm?.toLowerCase() === value.toLowerCase()) ?? value;
  }
}

/** A group's attribute may hold a misspelt or malformed rule, which declaring that rule replaces. */
function standsFor({ id, name }: Declared, rule: Rule): boolean {
  return looseName(rule.malformed ? (rule.id.split("(")[0] ?? "") : rule.id) === looseName(id ?? name);
}
