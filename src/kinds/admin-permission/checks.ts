// The mistakes that show only beside what the server has.
import { isDeepStrictEqual } from "node:util";
import type { ResourceServerRecord } from "../../lib/keycloak/authorization.js";
import { checkAgainstRealm, warnOfSharedPaths } from "../../lib/policies/check-realm.js";
import { policyProblems, typeProblems } from "../../lib/policies/check-values.js";
import { PARALLEL_READS } from "../../lib/policies/references.js";
import type { Report } from "../../lib/task/report.js";
import { isEmpty } from "../../lib/util/collections.js";
import { concurrently } from "../../lib/util/concurrently.js";
import { didYouMean, limitedHints } from "../../lib/util/suggest.js";
import { checkCycles, type Declared } from "./declared.js";
import { KINDS, LISTS, listOf, type Model, type Permission, type Rule, rulesOf } from "./model.js";
import type { Stored } from "./read.js";
import { RESOURCE_TYPES, type ResourceType, serverNameOf } from "./resource-types.js";
import { checkResource } from "./resources.js";
import { sharedTargets } from "./risks.js";
import type { Context } from "./schema.js";

export const UNAVAILABLE =
  "admin permissions need Keycloak 26.2 or later, with the feature admin-fine-grained-authz:v2. Version 1 of that feature is not managed.";

/** Tells `report` unless the server has that scope for that type. */
export type ScopeCheck = (type: ResourceType, scope: string, path: string) => Promise<void>;

/** The server tells its scopes only while admin permissions are on. Until then, those of Keycloak 26.7 stand in. */
export function scopeCheck({ api, report }: Context, { isOn, clientUuid }: Stored): ScopeCheck {
  let settings: Promise<ResourceServerRecord> | undefined;
  return async (type, scope, path) => {
    if (isOn && clientUuid) settings ??= api.adminPermissionsOf(clientUuid).settings();
    const types = (await settings)?.authorizationSchema?.resourceTypes;
    const usual = RESOURCE_TYPES[type].scopes;
    const offered = types ? (types[serverNameOf(type)]?.scopes ?? []) : usual;
    if (offered.includes(scope)) return;
    const advice = usual.includes(scope)
      ? " It needs a newer Keycloak: 26.7 has it."
      : didYouMean(scope, offered) || ` It has ${offered.toSorted().join(", ")}.`;
    report.refuse(path, `the server has no scope '${scope}' for ${type}.${advice}`);
  };
}

export async function checkDeclared(
  context: Context,
  declared: Declared,
  { model: current, unnamed }: Stored,
  checkScope: ScopeCheck,
): Promise<void> {
  const { report } = context;
  const before = rulesOf(current);
  const isWritten = (rule: Rule): boolean => !isDeepStrictEqual(rule, before.get(rule.name));
  // A problem is a mistake in what the run would write, and a warning in what the server has already.
  for (const policy of declared.policies.values()) {
    const problems = [...policyProblems(policy), ...(isWritten(policy) ? typeProblems(policy) : [])];
    for (const [option, problem] of problems)
      report[isWritten(policy) ? "refuse" : "warn"](`${declared.paths.get(policy.name)}.${option}`, problem);
  }
  await checkAgainstRealm(context, [...declared.policies.values()].filter(isWritten), declared.paths);
  await warnOfSharedPaths(context, declared.policies.values(), declared.paths);

  const checkPermission = async (permission: Permission): Promise<void> => {
    const { name, resource_type: type, resources = [], scopes = [], policies, decision_strategy } = permission;
    const path = String(declared.paths.get(name));
    if (!policies) report.warn(path, `permission '${name}' names no policy, so it grants nothing.`);
    if (decision_strategy)
      report.refuse(
        `${path}.decision_strategy`,
        `the server takes only unanimous. Join the policies in an aggregate that is ${decision_strategy}.`,
      );
    for (const scope of scopes) await checkScope(type, scope, `${path}.scopes`);
    for (const resource of resources.filter((one) => typeof one !== "string" || !unnamed.has(one)))
      await checkResource(context, type, resource, `${path}.resources`);
  };
  await concurrently([...declared.permissions.values()].filter(isWritten), checkPermission, PARALLEL_READS);
}

/** Whether the rules fit together after the run. */
export function checkLinks(current: Model, declared: Declared, target: Model, report: Report): void {
  const hint = limitedHints();
  for (const rule of [...target.policies.values(), ...target.permissions.values()]) {
    const path = declared.paths.get(rule.name);
    const [place, holder] = [path ? `${path}.policies` : "prune", `${KINDS[listOf(rule)]} '${rule.name}'`];
    for (const name of (rule.policies ?? []).filter((name) => !target.policies.has(name))) {
      const removal = declared.absent.policies.get(name);
      if (removal)
        report.refuse(removal, `policy '${name}' would be deleted, but ${holder} needs it. Delete or change that too.`);
      else if (current.policies.has(name))
        report.refuse(place, `policy '${name}' would be pruned, but ${holder} needs it. Declare it.`);
      else report.refuse(place, `policy '${name}' does not exist.${hint(name, target.policies.keys())}`);
    }
  }
  for (const name of [...target.policies.keys()].filter((name) => target.permissions.has(name))) {
    const other = declared.policies.has(name) ? "permissions" : "policies";
    const problem = `duplicate name: the realm has an ${KINDS[other]} '${name}'. Choose another name, or delete that one.`;
    report.refuse(`${declared.paths.get(name)}.name`, problem);
  }
  if (declared.policies.size < target.policies.size) checkCycles(target, declared.paths, report);
}

/** What does not exist is absent already, but a slip would leave the access that it was meant to end. */
export function warnOfMissedRemovals(current: Model, declared: Declared, target: Model, report: Report): void {
  for (const list of LISTS) {
    const other = list === "policies" ? "permissions" : "policies";
    const undeclared = [...target[list].keys()].filter((name) => !declared[list].has(name));
    for (const [name, path] of declared.absent[list]) {
      if (current[list].has(name)) continue;
      const isMisplaced = target[other].has(name) && !declared[other].has(name);
      const advice = isMisplaced ? ` It is listed under the wrong option: use ${other}.` : didYouMean(name, undeclared);
      if (advice) report.warn(path, `nothing is removed, since ${KINDS[list]} '${name}' does not exist.${advice}`);
    }
  }
}

/** People expect a second permission to add admins, but it takes them away. */
export function warnOfSharedTargets(declared: Declared, target: Model, written: string[], report: Report): void {
  for (const { title, names } of isEmpty(written) ? [] : sharedTargets(target)) {
    const path = names.map((name) => written.includes(name) && declared.paths.get(name)).find(Boolean);
    if (path)
      report.warn(
        path,
        `'${names.join("' and '")}' all decide on ${title}, so an admin must pass each of them. To let in the admins of either policy, join those in an affirmative aggregate.`,
      );
  }
}
