import { isRetired, type Policy, type Rule } from "../../../lib/policies/policy.js";
import { sortedBy } from "../../../lib/util/collections.js";
import type { ModelOptions, PermissionOptions, ResourceOptions, ScopeOptions } from "../schema.js";

export type Settings = Required<
  Pick<ModelOptions, "enforcement_mode" | "decision_strategy" | "remote_resource_management">
>;

export type Scope = ScopeOptions;
export type Resource = Omit<ResourceOptions, "attributes"> & { attributes?: Record<string, string[]> };

export type Permission = PermissionOptions & { type: "resource" | "scope" };

export interface Objects {
  scopes: Map<string, Scope>;
  resources: Map<string, Resource>;
  policies: Map<string, Policy>;
  permissions: Map<string, Permission>;
}

export interface Model extends Objects {
  settings: Settings;
  /** Resources that users own, by `ownedName`. They are never written. */
  owned: Map<string, Resource>;
}

export type Kind = keyof Objects;

export const KINDS: Kind[] = ["scopes", "resources", "policies", "permissions"];

/** The options with which one object names others. */
export const LINKS = ["resources", "scopes", "policies"] as const;
export type Link = (typeof LINKS)[number];

export const SINGULAR = { scopes: "scope", resources: "resource", policies: "policy", permissions: "permission" };

/** What a client has when its authorization has just been turned on. */
export function emptyModel(): Model {
  return {
    settings: { enforcement_mode: "enforcing", decision_strategy: "unanimous", remote_resource_management: true },
    scopes: new Map(),
    resources: new Map(),
    policies: new Map(),
    permissions: new Map(),
    owned: new Map(),
  };
}

export function objectsOf(model: Objects, kind: Kind): Map<string, { name: string }> {
  return model[kind];
}

export function rulesOf({ policies, permissions }: Objects): Map<string, Rule> {
  return new Map<string, Rule>([...policies, ...permissions]);
}

export function sizeOf(model: Model): number {
  return KINDS.reduce((sum, kind) => sum + model[kind].size, model.owned.size);
}

/** A copy with the objects that `keep` accepts. */
export function filterModel(model: Model, keep: (kind: Kind, name: string) => boolean): Model {
  const kept = KINDS.map((kind) => [kind, new Map([...objectsOf(model, kind)].filter(([name]) => keep(kind, name)))]);
  return { ...model, ...Object.fromEntries(kept) };
}

export function toOptions(model: Model): ModelOptions {
  const inUse = filterModel(model, (_kind, name) => !isRetired(name));
  const lists = KINDS.map((kind) => [kind, sortedBy(objectsOf(inUse, kind).values(), ({ name }) => name)]);
  return { ...model.settings, ...Object.fromEntries(lists) };
}
