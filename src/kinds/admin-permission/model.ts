// A realm's admin policies and permissions, by name, in the one spelling in which they can be compared.
import { isDeepStrictEqual } from "node:util";
import { sortedMembers, withoutUnset } from "../../lib/policies/normalise.js";
import { isRetired, type Policy, RETIRED } from "../../lib/policies/policy.js";
import { sortedBy, sortedSet } from "../../lib/util/collections.js";
import type { ResourceType } from "./resource-types.js";
import type { PermissionOptions } from "./schema.js";

export type Permission = Omit<PermissionOptions, "state"> & { resource_type: ResourceType };

/** Policies and permissions share their names, and the server's table. */
export type Rule = Policy | Permission;

export interface Model {
  policies: Map<string, Policy>;
  permissions: Map<string, Permission>;
}

export const LISTS = ["policies", "permissions"] as const;
export type List = (typeof LISTS)[number];

/** The kinds in their addresses. */
export const KINDS = { policies: "admin policy", permissions: "admin permission" };

export function listOf(rule: Rule): List {
  return isPolicy(rule) ? "policies" : "permissions";
}

export function isPolicy(rule: Rule): rule is Policy {
  return "type" in rule;
}

export function modelOf(rules: Iterable<Rule>): Model {
  const model: Model = { policies: new Map(), permissions: new Map() };
  for (const rule of sortedBy(rules, ({ name }) => name)) {
    if (isPolicy(rule)) model.policies.set(rule.name, rule);
    else model.permissions.set(rule.name, rule);
  }
  return model;
}

export function rulesOf({ policies, permissions }: Model): Map<string, Rule> {
  return new Map<string, Rule>([...policies, ...permissions]);
}

export function toOptions({ policies, permissions }: Model): { policies: Policy[]; permissions: Permission[] } {
  return { policies: [...policies.values()], permissions: [...permissions.values()] };
}

export function normalPermission(given: PermissionOptions): Permission {
  const resources = given.resources?.map((one) => {
    if (typeof one === "string") return one;
    return one.client === undefined ? one.name : { name: one.name, client: one.client };
  });
  return withoutUnset({
    name: given.name,
    description: given.description,
    resource_type: given.resource_type as ResourceType,
    resources: sortedMembers(resources),
    all_resources: given.all_resources,
    scopes: sortedMembers(given.scopes),
    policies: sortedMembers(given.policies),
    decision_strategy: given.decision_strategy === "unanimous" ? undefined : given.decision_strategy,
  });
}

/** The names of the rules that only one model has, or that both have in different forms. */
export function differingNames(one: Model, other: Model): string[] {
  const [first, second] = [rulesOf(one), rulesOf(other)];
  return sortedSet([...first.keys(), ...second.keys()]).filter(
    (name) => !isDeepStrictEqual(first.get(name), second.get(name)),
  );
}

/** Undoes the renaming of a run that was killed while it replaced a rule. A successor that is there already wins. */
export function withoutRetired(model: Model): Model {
  const ownName = (name: string): string => (isRetired(name) ? ownName(name.slice(RETIRED.length)) : name);
  const rules = new Map<string, Rule>();
  for (const rule of rulesOf(model).values()) {
    const name = ownName(rule.name);
    const links = rule.policies && { policies: sortedMembers(rule.policies.map(ownName)) };
    if (!isRetired(rule.name) || !rules.has(name)) rules.set(name, { ...rule, name, ...links });
  }
  return modelOf(rules.values());
}
