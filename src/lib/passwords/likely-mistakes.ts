import { describeProblem } from "../task/problems.js";
import { Report } from "../task/report.js";
import { Task } from "../task/task.js";
import { suggestion } from "../util/suggest.js";
import { Catalogue } from "./catalogue.js";
import type { Declaration, Declared } from "./declared.js";
import { impossibilities } from "./feasibility.js";
import { Merger } from "./merge.js";
import { meantRule } from "./rule-meanings.js";
import { KNOWN_RULES } from "./rules.js";

/**
 * For a task that fails before its first request: adds what only the server could excuse, and says how it could. Such a
 * task would otherwise learn of it one run later. A rule that may well be a custom one gets a warning.
 */
export function addLikelyMistakes({ rules, whole }: Declaration, owner: "realm" | "group", report: Report): void {
  const ofValues = new Report(new Task(false));
  const known = rules.filter(({ id }) => id !== undefined);
  const merged = new Merger(new Catalogue([]), ofValues).merge([], { rules: known, whole }, owner);
  const policyPath = known[0]?.optionPath.replace(/(?<=\brules)\..*/s, "") ?? "";
  for (const reason of impossibilities(merged.filter(({ id }) => !known.some((one) => lacksNumber(one, id)))))
    ofValues.refuse(policyPath, `no password can be set: ${reason}.`);
  const certain = report.mistakes.all.map(describeProblem);
  for (const { path, text } of ofValues.mistakes.all.filter((one) => !certain.includes(describeProblem(one))))
    report.refuse(path, `${text} That passes only where the server holds it already.`);

  for (const { name, optionPath } of rules.filter(({ id }) => id === undefined)) {
    const meant = meantRule(name);
    const problem = `Keycloak has no rule '${name}', unless a custom provider adds it.${suggestion(meant)}`;
    if (meant) report.refuse(optionPath, problem);
    else report.warn(optionPath, problem);
  }
}

/** `length: true` is a mistake of its own, and its default says nothing about the number that was meant. */
function lacksNumber(declared: Declared, id: string): boolean {
  return declared.id === id && KNOWN_RULES.get(id)?.type === "number" && declared.values.includes(undefined);
}
