// Values that the server stores without a word, and then fails on, or ignores, at every decision.
import { patternProblem } from "../../../lib/patterns/analyse.js";
import { POLICY_TYPES, TIME_RANGES } from "../../../lib/policies/types.js";
import { normalDateTime } from "../model/normalise.js";
import { isPermission, isScript, type Kind, type Permission, type Policy, type Resource } from "../model/objects.js";
import type { Review } from "./links.js";

type Problem = [option: string, problem: string];

/** A problem is a mistake in what the run would write, and a warning in what the server has already. */
export function checkValues({ declared, differing, report }: Review): void {
  const written = new Set<unknown>(differing.map(({ after }) => after));
  const tell = (kind: Kind, object: { name: string }, problems: Problem[], refuse = written.has(object)): void => {
    for (const [option, problem] of problems) {
      report[refuse ? "refuse" : "warn"](`${declared.paths[kind].get(object.name)}.${option}`, problem);
    }
  };
  for (const resource of declared.resources.values()) {
    tell("resources", resource, templateProblems(resource));
    tell("resources", resource, wildcardProblems(resource), false);
  }
  for (const policy of declared.policies.values()) {
    tell("policies", policy, policyProblems(policy));
    if (written.has(policy)) tell("policies", policy, typeProblems(policy));
  }
  for (const permission of declared.permissions.values())
    tell("permissions", permission, permissionProblems(permission));
}

function templateProblems({ uris = [] }: Resource): Problem[] {
  return uris
    .filter((uri) => /[{}]/.test(uri.replace(/\{[^{}/]+\}/g, "")))
    .map((uri) => ["uris", `'${uri}' has a brace that is not part of a parameter such as {id}.`]);
}

function wildcardProblems({ uris = [] }: Resource): Problem[] {
  return uris
    .filter((uri) => uri.replace(/\/\*(\.[^*/]+)?$/, "").includes("*"))
    .map((uri) => ["uris", `in '${uri}', * is no wildcard: it works only at the end, as /* or /*.html.`]);
}

function permissionProblems({ type, resources, resource_type, scopes }: Permission): Problem[] {
  if (resources && resource_type) return [["resource_type", "cannot be combined with resources."]];
  if (type === "resource" && scopes) return [["scopes", "a permission of type resource guards all scopes. Omit type."]];
  return [];
}

function typeProblems(policy: Policy): Problem[] {
  if (isScript(policy)) {
    const advice = "Deploy the script in a JAR and give its provider's id, such as script-NAME.js, as the type.";
    return [["type", `policy '${policy.name}' is inline JavaScript, which Keycloak no longer accepts. ${advice}`]];
  }
  if (isPermission(policy)) return [["type", `'${policy.name}' is a permission. Declare it under permissions.`]];
  return policy.type === "uma" ? [["type", "policies of type uma belong to the users who share resources."]] : [];
}

function policyProblems(policy: Policy): Problem[] {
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
