import type { ResourceServerRecord } from "../../../lib/keycloak/authorization.js";
import { type IdOf, toPolicyRecord } from "../../../lib/policies/to-record.js";
import type { Transition } from "./transition.js";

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
