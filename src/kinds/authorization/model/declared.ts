import { checkOptionsFit } from "../../../lib/policies/check-values.js";
import { pathInExport } from "../../../lib/policies/from-export.js";
import { named, normalPolicy } from "../../../lib/policies/normalise.js";
import { isRetired, RETIRED, type Rule } from "../../../lib/policies/policy.js";
import { inStoredSpelling } from "../../../lib/reconcile/spelling.js";
import type { Report } from "../../../lib/task/report.js";
import type { Task } from "../../../lib/task/task.js";
import { isEmpty } from "../../../lib/util/collections.js";
import type { ModelOptions } from "../schema.js";
import { normalPermission, normalResource, normalScope } from "./normalise.js";
import { emptyModel, KINDS, type Kind, LINKS, type Objects, objectsOf, type Settings } from "./objects.js";

/** The objects and settings that the task declares. */
export interface Declared extends Objects {
  settings: Partial<Settings>;
  /** The option path of each object, for mistakes. */
  paths: Paths;
  /** The same for the objects to delete. */
  absent: Paths;
  /** By object: the defaults that the task spells out, and that the object therefore lacks. */
  explicitDefaults: Map<object, object>;
}

type Paths = Record<Kind, Map<string, string>>;

export function declare(options: ModelOptions, report: Report, isExport = false): Declared {
  const { enforcement_mode, decision_strategy, remote_resource_management } = options;
  const noPaths = (): Paths => ({
    scopes: new Map(),
    resources: new Map(),
    policies: new Map(),
    permissions: new Map(),
  });
  const declared: Declared = {
    ...emptyModel(),
    settings: { enforcement_mode, decision_strategy, remote_resource_management },
    paths: noPaths(),
    absent: noPaths(),
    explicitDefaults: new Map(),
  };
  /** Gives the option path of an object that is to be present. */
  const add = (kind: Kind, object: { name: string }, index: number, given: { state?: string }): string | undefined => {
    const { name } = object;
    const { state = "present", ...fields } = given;
    const defaults = Object.entries(fields).filter(([key, value]) => !(key in object) && !isEmpty(value));
    declared.explicitDefaults.set(object, Object.fromEntries(defaults));
    const path = isExport ? `authorization_settings.${pathInExport(kind, name, index)}` : `${kind}[${index}]`;
    const isPresent = state === "present";
    const rival =
      declared.paths[kind].get(name) ??
      declared.absent[kind].get(name) ??
      (isPresent && kind === "permissions" && declared.paths.policies.get(name));
    if (isRetired(name)) report.refuse(`${path}.name`, `names that start with '${RETIRED}' are the module's own.`);
    if (rival) report.refuse(`${path}.name`, `duplicate name: '${name}' is also declared at ${rival}.`);
    else {
      declared[isPresent ? "paths" : "absent"][kind].set(name, path);
      if (isPresent) objectsOf(declared, kind).set(name, object);
    }
    return isPresent ? path : undefined;
  };
  for (const [index, scope] of (options.scopes ?? []).entries()) add("scopes", normalScope(scope), index, named(scope));
  for (const [index, resource] of (options.resources ?? []).entries())
    add("resources", normalResource(resource), index, resource);
  for (const [index, given] of (options.policies ?? []).entries()) {
    const policy = normalPolicy(given);
    const path = add("policies", policy, index, given);
    if (path && given.type === undefined) report.refuse(`${path}.type`, "required.");
    else if (path) checkOptionsFit(given, policy.type, path, report);
  }
  for (const [index, permission] of (options.permissions ?? []).entries()) {
    const path = add("permissions", normalPermission(permission), index, permission);
    // A templated list that came out empty must not open every resource. In an export, the server itself wrote it.
    const problem =
      "an empty list would apply the permission to every resource with its scopes. If that is meant, omit it.";
    const { resources, scopes, resource_type } = permission;
    if (path && !isExport && resources?.length === 0 && scopes?.length && !resource_type)
      report.refuse(`${path}.resources`, problem);
  }
  checkRemovalsAreUnused(declared, report);
  return declared;
}

export function onlyRemoves(declared: Declared): boolean {
  const setsNothing = Object.values(declared.settings).every((value) => value === undefined);
  return (
    setsNothing &&
    KINDS.every((kind) => declared[kind].size === 0) &&
    KINDS.some((kind) => declared.absent[kind].size > 0)
  );
}

function checkRemovalsAreUnused(declared: Declared, report: Report): void {
  for (const link of LINKS.filter((link) => declared.absent[link].size > 0)) {
    for (const kind of KINDS) {
      for (const holder of objectsOf(declared, kind).values()) {
        for (const name of (holder as Rule)[link] ?? []) {
          const path = declared.absent[link].get(name);
          if (path) report.refuse(path, `'${name}' is absent, but ${declared.paths[kind].get(holder.name)} needs it.`);
        }
      }
    }
  }
}

/** Respells the values of `options` as the stored model spells them. */
export function inSpellingOf(current: Objects, options: ModelOptions, task: Task): ModelOptions {
  const respell = (kind: Kind, object: { name: string }): object =>
    inStoredSpelling(
      object,
      current[kind].get(object.name) ?? current[kind].get(task.formerSpelling(object.name) ?? ""),
      task,
    );
  return {
    ...options,
    ...Object.fromEntries(KINDS.map((kind) => [kind, options[kind]?.map((one) => respell(kind, named(one)))])),
  };
}
