// Values that the server stores without a word, and then fails on, or ignores, at every decision.

import { type Problem, policyProblems, typeProblems } from "../../../lib/policies/check-values.js";
import type { Kind, Permission, Resource } from "../model/objects.js";
import type { Review } from "./links.js";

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
