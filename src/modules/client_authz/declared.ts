import type { Mistakes } from "../../lib/ansible/failure.js";
import { emptyModel, isRetired, type Kind, type Objects, objectsOf, RETIRED, type Settings } from "./model.js";
import { isUnset, normalPermission, normalPolicy, normalResource, normalScope } from "./normalise.js";
import type { ModelOptions, PolicyOptions } from "./options.js";
import { optionsOfType, POLICY_TYPES } from "./policy-types.js";

/** What the task says. */
export interface Declared extends Objects {
  settings: Partial<Settings>;
  /** The option path of each object, for mistakes. */
  paths: Record<Kind, Map<string, string>>;
}

export type Place = (kind: Kind, name: string, index: number) => string;

const placeInOptions: Place = (kind, _name, index) => `${kind}[${index}]`;

export function declare(options: ModelOptions, mistakes: Mistakes, place: Place = placeInOptions): Declared {
  const { enforcement_mode, decision_strategy, remote_resource_management } = options;
  const declared: Declared = {
    ...emptyModel(),
    settings: { enforcement_mode, decision_strategy, remote_resource_management },
    paths: { scopes: new Map(), resources: new Map(), policies: new Map(), permissions: new Map() },
  };
  const add = (kind: Kind, object: { name: string }, index: number): string => {
    const { name } = object;
    const path = place(kind, name, index);
    const rival = declared.paths[kind].get(name) ?? (kind === "permissions" && declared.paths.policies.get(name));
    if (isRetired(name)) mistakes.add(`${path}.name`, `names that start with '${RETIRED}' are the module's own.`);
    if (rival) mistakes.add(`${path}.name`, `duplicate name: '${name}' is also declared at ${rival}.`);
    else {
      declared.paths[kind].set(name, path);
      objectsOf(declared, kind).set(name, object);
    }
    return path;
  };
  for (const [index, scope] of (options.scopes ?? []).entries()) add("scopes", normalScope(scope), index);
  for (const [index, resource] of (options.resources ?? []).entries())
    add("resources", normalResource(resource), index);
  for (const [index, given] of (options.policies ?? []).entries()) {
    const policy = normalPolicy(given);
    checkOptionsFit(given, policy.type, add("policies", policy, index), mistakes);
  }
  for (const [index, permission] of (options.permissions ?? []).entries()) {
    const path = add("permissions", normalPermission(permission), index);
    // A templated list that came out empty must not open every resource. In an export, the server itself wrote it.
    if (
      place === placeInOptions &&
      permission.resources?.length === 0 &&
      permission.scopes?.length &&
      !permission.resource_type
    ) {
      mistakes.add(
        `${path}.resources`,
        "an empty list would apply the permission to every resource with its scopes. If that is meant, omit it.",
      );
    }
  }
  return declared;
}

function checkOptionsFit(given: PolicyOptions, type: string, path: string, mistakes: Mistakes): void {
  const fitting = optionsOfType(type);
  const kind = POLICY_TYPES.has(type) ? `type ${type}` : `type '${type}', which is not built in and takes config`;
  for (const [option, value] of Object.entries(given)) {
    if (!fitting.includes(option) && !isUnset(value))
      mistakes.add(`${path}.${option}`, `does not apply to policy '${given.name}' of ${kind}.`);
  }
  for (const key of ["applyPolicies", "resources", "scopes"].filter((key) => given.config?.[key] !== undefined))
    mistakes.add(`${path}.config.${key}`, "the server keeps this key for its links. Name policies under policies.");
}
