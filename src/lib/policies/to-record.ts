import type { PolicyRecord } from "../keycloak/authorization.js";
import { isPermission, type Rule } from "./policy.js";
import type { PolicyReference } from "./references.js";
import { APPLIED_POLICIES, POLICY_TYPES } from "./types.js";

export type IdOf = (reference: PolicyReference) => string;

export function toPolicyRecord(rule: Rule & { id?: string }, idOf: IdOf): PolicyRecord {
  const { id, name, type, description, logic = "positive", decision_strategy = "unanimous" } = rule;
  return {
    id,
    name,
    type,
    description,
    logic: logic.toUpperCase(),
    decisionStrategy: decision_strategy.toUpperCase(),
    config: toConfig(rule, idOf),
    policies: rule.policies ?? [],
    ...(isPermission(rule) && { resources: rule.resources ?? [], scopes: rule.scopes ?? [] }),
  };
}

function toConfig(rule: Rule, idOf: IdOf): Record<string, string> {
  if (isPermission(rule)) return rule.resource_type ? { defaultResourceType: rule.resource_type } : {};
  const members: Record<string, unknown[] | undefined> = {
    roles: rule.roles?.map(({ required = false, ...role }) => ({ id: idOf({ kind: "roles", ...role }), required })),
    groups: rule.groups?.map(({ path, extend_children = false }) => ({
      id: idOf({ kind: "groups", name: path }),
      extendChildren: extend_children,
    })),
    users: rule.users?.map((name) => idOf({ kind: "users", name })),
    clients: rule.clients?.map((name) => idOf({ kind: "clients", name })),
    client_scopes: rule.client_scopes?.map(({ name, required = false }) => ({
      id: idOf({ kind: "client_scopes", name }),
      required,
    })),
  };
  const config = { ...rule.config };
  for (const field of POLICY_TYPES.get(rule.type) ?? []) {
    if (field === APPLIED_POLICIES) continue;
    if (field.form === "list") config[field.key] = JSON.stringify(members[field.option] ?? []);
    else if (rule[field.option] !== undefined) config[field.key] = String(rule[field.option]);
  }
  return config;
}
