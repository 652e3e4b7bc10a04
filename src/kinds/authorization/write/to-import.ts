import type { PolicyRecord, ResourceServerRecord } from "../../../lib/keycloak/authorization.js";
import type { PolicyReference } from "../../../lib/policies/references.js";
import { APPLIED_POLICIES, POLICY_TYPES } from "../../../lib/policies/types.js";
import { isPermission, type Rule } from "../model/objects.js";
import type { Entry, Transition } from "./transition.js";

type IdOf = (reference: PolicyReference) => string;

/** The body of an import. It spells out the settings and every list, since some reset when omitted and others stay. */
export function toImport({ settings, scopes, resources, rules }: Transition, idOf: IdOf): ResourceServerRecord {
  return {
    policyEnforcementMode: settings.enforcement_mode.toUpperCase(),
    decisionStrategy: settings.decision_strategy.toUpperCase(),
    allowRemoteResourceManagement: settings.remote_resource_management,
    scopes: scopes.map(({ id, name, display_name, icon_uri }) => ({
      id,
      name,
      displayName: display_name,
      iconUri: icon_uri,
    })),
    resources: resources.map((resource) => ({
      _id: resource.id,
      name: resource.name,
      displayName: resource.display_name,
      type: resource.type,
      icon_uri: resource.icon_uri,
      uris: resource.uris ?? [],
      // The server drops all but one of the scopes that have the same name.
      scopes: (resource.scopes ?? []).map((id) => ({ id, name: id })),
      attributes: resource.attributes ?? {},
      ownerManagedAccess: resource.owner_managed_access ?? false,
    })),
    policies: rules.map((rule) => toPolicyRecord(rule, idOf)),
  };
}

export function toPolicyRecord(rule: Entry<Rule>, idOf: IdOf): PolicyRecord {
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
