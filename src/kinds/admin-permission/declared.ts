// What a task declares, and the mistakes in it that need no server.
import { checkOptionsFit } from "../../lib/policies/check-values.js";
import { cyclesIn } from "../../lib/policies/nesting.js";
import { normalPolicy } from "../../lib/policies/normalise.js";
import { isRetired, RETIRED } from "../../lib/policies/policy.js";
import { prunedKinds } from "../../lib/schema/common.js";
import type { Report } from "../../lib/task/report.js";
import { isEmpty } from "../../lib/util/collections.js";
import {
  LISTS,
  type List,
  listOf,
  type Model,
  modelOf,
  normalPermission,
  type Rule,
  rulesOf,
  withoutRetired,
} from "./model.js";
import type { Options, PermissionOptions, Resource } from "./schema.js";

export interface Declared extends Model {
  /** The option path of each rule that is to be present, by name. */
  paths: Map<string, string>;
  /** The same for the rules to delete. */
  absent: Record<List, Map<string, string>>;
  pruned: readonly List[];
}

export function declare(options: Options, report: Report): Declared {
  const rules: Rule[] = [];
  const paths = new Map<string, string>();
  const absent = { policies: new Map<string, string>(), permissions: new Map<string, string>() };
  /** Tells whether the entry is to be present. */
  const add = (list: List, { name, state }: { name: string; state?: string }, path: string): boolean => {
    const isPresent = options.state === "present" && state !== "absent";
    const rival = paths.get(name) ?? absent[list].get(name);
    // A policy may take over the name of a permission that goes, and the reverse.
    if (rival && (isPresent || rival.startsWith(list)))
      report.refuse(`${path}.name`, `duplicate name: '${name}' is also declared at ${rival}.`);
    else if (isRetired(name)) report.refuse(`${path}.name`, `names that start with '${RETIRED}' are the module's own.`);
    else (isPresent ? paths : absent[list]).set(name, path);
    return paths.get(name) === path;
  };
  for (const [index, given] of (options.policies ?? []).entries()) {
    const path = `policies[${index}]`;
    if (!add("policies", given, path)) continue;
    const policy = normalPolicy(given);
    if (given.type === undefined) report.refuse(`${path}.type`, "required.");
    else checkOptionsFit(given, policy.type, path, report);
    rules.push(policy);
  }
  for (const [index, given] of (options.permissions ?? []).entries()) {
    const path = `permissions[${index}]`;
    if (!add("permissions", given, path)) continue;
    checkPermission(given, report.within(path));
    rules.push(normalPermission(given));
  }
  const pruned = options.state === "present" ? prunedKinds(options.prune, LISTS) : [];
  const declared = { ...modelOf(rules), paths, absent, pruned };
  checkCycles(declared, paths, report);
  return declared;
}

export function checkCycles({ policies }: Model, paths: Map<string, string>, report: Report): void {
  for (const cycle of cyclesIn(policies)) {
    const path = cycle.map((name) => paths.get(name)).find(Boolean) ?? "policies";
    report.refuse(path, `these policies form a cycle: '${[...cycle, cycle[0]].join("' -> '")}'.`);
  }
}

export function checkResourceForm(type: string | undefined, resource: Resource, path: string, report: Report): void {
  if (typeof resource !== "string" && resource.client !== undefined && type !== "roles")
    report.refuse(path, `only a role has a client, and '${resource.name}' is listed among ${type}.`);
}

/** The stored rules that `prune` covers, and that the task does not list. */
export function unlistedRules(current: Model, declared: Declared): Rule[] {
  return [...rulesOf(withoutRetired(current)).values()].filter(
    (rule) => declared.pruned.includes(listOf(rule)) && !declared.paths.has(rule.name),
  );
}

/** The model after the run: what is declared, and what stays. `spared` names the rules that are not the task's to prune. */
export function targetModel(current: Model, declared: Declared, spared: string[] = []): Model {
  const stays = (rule: Rule): boolean =>
    (!declared.pruned.includes(listOf(rule)) || spared.includes(rule.name)) &&
    !declared.absent[listOf(rule)].has(rule.name);
  const staying = [...rulesOf(withoutRetired(current)).values()].filter(stays);
  return modelOf([...staying, ...rulesOf(declared).values()]);
}

function checkPermission(given: PermissionOptions, report: Report): void {
  const { resource_type: type, resources = [], all_resources } = given;
  if (type === undefined) report.refuse("resource_type", "required.");
  if (isEmpty(given.scopes)) report.refuse("scopes", "required, with at least one scope.");
  // The server takes no resources for all of them, so a templated list that came out empty would open everything.
  if (resources.length === 0 && !all_resources)
    report.refuse(
      "resources",
      `needs at least one. To apply the permission to all ${type ?? "objects"}, set all_resources: true.`,
    );
  if (resources.length > 0 && all_resources) report.refuse("all_resources", "cannot be combined with resources.");
  for (const resource of resources) checkResourceForm(type, resource, "resources", report);
}
