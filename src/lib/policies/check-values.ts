// Values of a policy that the server stores without a word, and then fails on, or ignores, at every decision.

import { patternProblem } from "../patterns/analyse.js";
import type { Report } from "../task/report.js";
import { isUnset, normalDateTime } from "./normalise.js";
import type { PolicyOptions } from "./options.js";
import { isPermission, isScript, type Policy } from "./policy.js";
import { optionsOfType, POLICY_TYPES, TIME_RANGES } from "./types.js";

export type Problem = [option: string, problem: string];

export function typeProblems(policy: Policy): Problem[] {
  if (isScript(policy)) {
    const advice = "Deploy the script in a JAR and give its provider's id, such as script-NAME.js, as the type.";
    return [["type", `policy '${policy.name}' is inline JavaScript, which Keycloak no longer accepts. ${advice}`]];
  }
  if (isPermission(policy)) return [["type", `'${policy.name}' is a permission. Declare it under permissions.`]];
  return policy.type === "uma" ? [["type", "policies of type uma belong to the users who share resources."]] : [];
}

export function policyProblems(policy: Policy): Problem[] {
  if (policy.type === "time") return [...dateProblems(policy), ...rangeProblems(policy)];
  if (policy.type === "regex") return regexProblems(policy);
  const list = POLICY_TYPES.get(policy.type)?.find(({ form }) => form === "list");
  if (!list) return [];
  const members = policy[list.option] as (string | { name?: string; client?: string; path?: string })[] | undefined;
  if (!members) return [[list.option, `policy '${policy.name}' needs at least one.`]];
  const seen = new Set<string>();
  return members.flatMap((member): Problem[] => {
    if (typeof member === "string") return [];
    const key = JSON.stringify([member.name, member.client, member.path]);
    if (seen.has(key)) return [[list.option, `'${member.name ?? member.path}' is listed twice, in different ways.`]];
    seen.add(key);
    return [];
  });
}

export function dateTimeProblem(text: string): string | undefined {
  const iso = normalDateTime(text).replace(" ", "T");
  const moment = new Date(`${iso}Z`);
  if (!Number.isNaN(moment.getTime()) && moment.toISOString().slice(0, 19) === iso) return undefined;
  return `'${text}' is not a date that the server can read. Write 2030-01-31 or 2030-01-31 09:00:00, without a time zone.`;
}

function dateProblems(policy: Policy): Problem[] {
  const problems = (["not_before", "not_on_or_after"] as const).flatMap((option): Problem[] => {
    const problem = policy[option] && dateTimeProblem(policy[option]);
    return problem ? [[option, problem]] : [];
  });
  const { not_before, not_on_or_after } = policy;
  if (problems.length === 0 && not_before && not_on_or_after && not_before >= not_on_or_after)
    return [["not_on_or_after", "must be later than not_before."]];
  return problems;
}

function rangeProblems(policy: Policy): Problem[] {
  return TIME_RANGES.flatMap(({ option, least, most }): Problem[] => {
    const endOption = `${option}_end` as const;
    const [start, end] = [policy[option], policy[endOption]];
    const outside = [option, endOption].filter((name) => {
      const value = policy[name];
      return value !== undefined && (typeof value !== "number" || value < least || value > most);
    });
    if (outside.length > 0) return outside.map((name) => [name, `must be a whole number from ${least} to ${most}.`]);
    if (end === undefined) return [];
    if (start === undefined) return [[endOption, `needs ${option}; the server ignores it otherwise.`]];
    if (start <= end) return [];
    const advice = `Declare ${start} to ${most} and ${least} to ${end}, and join them in an affirmative aggregate.`;
    return [[endOption, `the range ${start} to ${end} wraps round, so it never matches. ${advice}`]];
  });
}

function regexProblems({ name, target_claim, pattern }: Policy): Problem[] {
  const problems: Problem[] = target_claim ? [] : [["target_claim", "required."]];
  if (!pattern) return [...problems, ["pattern", "required."]];
  const fault = patternProblem(pattern);
  return fault ? [...problems, ["pattern", `policy '${name}' has a bad regular expression: it ${fault}.`]] : problems;
}

export function checkOptionsFit(given: PolicyOptions, type: string, path: string, report: Report): void {
  const fitting = optionsOfType(type);
  const kind = POLICY_TYPES.has(type) ? `type ${type}` : `type '${type}', which is not built in and takes config`;
  for (const [option, value] of Object.entries(given)) {
    if (!fitting.includes(option) && !isUnset(value))
      report.refuse(`${path}.${option}`, `does not apply to policy '${given.name}' of ${kind}.`);
  }
  for (const key of ["applyPolicies", "resources", "scopes"].filter((key) => given.config?.[key] !== undefined))
    report.refuse(`${path}.config.${key}`, "the server keeps this key for its links. Name policies under policies.");
}
