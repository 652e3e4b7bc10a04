// Whether the model's objects fit together.

import { cyclesIn } from "../../../lib/policies/nesting.js";
import type { Policy, Rule } from "../../../lib/policies/policy.js";
import type { Report } from "../../../lib/task/report.js";
import { limitedHints } from "../../../lib/util/suggest.js";
import type { Declared } from "../model/declared.js";
import type { Comparison } from "../model/differences.js";
import { type Kind, LINKS, type Link, type Model, type Permission, SINGULAR } from "../model/objects.js";
import { scopesWhileRetired } from "../write/transition.js";

export type Review = Comparison & { report: Report };

export function checkLinks(review: Review): void {
  const { declared, target, report } = review;
  checkNothingIsMissing(review);
  checkSharedNames(review);
  checkCycles(target.policies, declared, report);
  for (const permission of target.permissions.values()) checkScopesFit(permission, review);
  for (const { name, type, resources, resource_type, scopes, policies } of declared.permissions.values()) {
    const warn = (problem: string): void =>
      report.warn(declared.paths.permissions.get(name) ?? "", `permission '${name}' ${problem}`);
    if (type === "scope" ? !scopes : !resources && !resource_type) warn("names no target, so it guards nothing.");
    if (!policies) warn("names no policy, so it grants nothing.");
  }
  warnOfLostShares(review);
}

export function checkCycles(policies: Map<string, Policy>, declared: Declared, report: Report): void {
  for (const cycle of cyclesIn(policies)) {
    const path = cycle.map((name) => declared.paths.policies.get(name)).find(Boolean) ?? "policies";
    report.refuse(path, `these policies form a cycle: '${[...cycle, cycle[0]].join("' -> '")}'.`);
  }
}

function checkNothingIsMissing({ current, declared, target, report }: Review): void {
  const hint = limitedHints();
  const check = (kind: Kind, holder: Pick<Rule, "name" | Link>, path?: string): void => {
    for (const link of LINKS) {
      for (const name of holder[link] ?? []) {
        if (target[link].has(name) || (link === "resources" && target.owned.has(name))) continue;
        const [what, who] = [`${SINGULAR[link]} '${name}'`, `${SINGULAR[kind]} '${holder.name}'`];
        const place = path ? `${path}.${link}` : "prune";
        const removal = declared.absent[link].get(name);
        if (removal)
          report.refuse(removal, `${what} would be deleted, but ${who} needs it. Delete or change that too.`);
        else if (current[link].has(name))
          report.refuse(place, `${what} would be pruned, but ${who} needs it. Declare it.`);
        else if (link === "policies" && target.permissions.has(name))
          report.refuse(place, `'${name}' is a permission, which ${who} cannot use as a policy.`);
        else report.refuse(place, `${what} does not exist.${hint(name, target[link].keys())}`);
      }
    }
  };
  for (const kind of ["resources", "policies", "permissions"] as const) {
    for (const holder of target[kind].values()) check(kind, holder, declared.paths[kind].get(holder.name));
  }
  for (const resource of target.owned.values()) check("resources", resource);
}

function checkSharedNames({ declared, target, report }: Review): void {
  for (const name of [...target.policies.keys()].filter((name) => target.permissions.has(name))) {
    const [own, other] = declared.policies.has(name)
      ? (["policies", "permissions"] as const)
      : (["permissions", "policies"] as const);
    const problem = `duplicate name: the client has a ${SINGULAR[other]} '${name}'. Choose another name, or prune ${other}.`;
    report.refuse(`${declared.paths[own].get(name)}.name`, problem);
  }
}

function checkScopesFit(permission: Permission, { current, declared, target, report }: Review): void {
  const path = declared.paths.permissions.get(permission.name);
  const stored = current.permissions.get(permission.name);
  const lackedBefore = new Set(stored && lackingScopes(stored, current));
  for (const scope of lackingScopes(permission, target).filter((name) => target.scopes.has(name))) {
    const resources = permission.resources?.map((name) => `'${name}'`).join(", ");
    const problem = `permission '${permission.name}' names scope '${scope}', which none of its resources has (${resources}).`;
    if (!lackedBefore.has(scope)) report.refuse(path ? `${path}.scopes` : "resources", problem);
    else if (path) report.warn(`${path}.scopes`, problem);
  }
}

function lackingScopes({ resources, scopes }: Permission, model: Model): string[] {
  // A user's resource also has the scopes of the client's resources of its type.
  if (!scopes || !resources?.every((name) => model.resources.has(name))) return [];
  const offered = new Set(resources.flatMap((name) => model.resources.get(name)?.scopes ?? []));
  return scopes.filter((scope) => !offered.has(scope));
}

function warnOfLostShares({ current, target, differing, report }: Review): void {
  const sharable = [...target.resources.values(), ...target.owned.values()].filter((one) => one.owner_managed_access);
  const shared = new Set(sharable.flatMap(({ scopes = [] }) => scopes));
  if (shared.size === 0) return;
  const whileRetired = scopesWhileRetired(target);
  for (const { name, after } of differing.filter(({ kind }) => kind === "resources")) {
    const before = current.resources.get(name)?.scopes ?? [];
    const remaining = after ? target.resources.get(name)?.scopes : whileRetired(before);
    for (const scope of before.filter((scope) => shared.has(scope) && !remaining?.includes(scope))) {
      report.warn(
        "",
        `Taking scope '${scope}' from resource '${name}' makes the server forget every share of that scope, on all resources.`,
      );
    }
  }
}
