// Brings each object to the one spelling in which the task's and the server's can be compared.

import { commonFields, named, sortedMap, sortedMembers, withoutUnset } from "../../../lib/policies/normalise.js";
import type { PermissionOptions, ResourceOptions, ScopeOptions } from "../schema.js";
import type { Permission, Resource, Scope } from "./objects.js";

export function normalScope(given: string | ScopeOptions): Scope {
  const { name, display_name, icon_uri } = named(given);
  return withoutUnset({ name, display_name, icon_uri });
}

export function normalResource(given: ResourceOptions): Resource {
  return withoutUnset({
    name: given.name,
    display_name: given.display_name,
    icon_uri: given.icon_uri,
    type: given.type,
    uris: sortedMembers(given.uris),
    scopes: sortedMembers(given.scopes),
    // Some databases store an empty value as no value.
    attributes: sortedMap(given.attributes, (values) => sortedMembers([values].flat().filter(Boolean))),
    owner_managed_access: given.owner_managed_access,
  });
}

export function normalPermission(given: PermissionOptions): Permission {
  return withoutUnset({
    name: given.name,
    type: given.type ?? (given.scopes?.length ? "scope" : "resource"),
    resources: sortedMembers(given.resources),
    resource_type: given.resource_type,
    scopes: sortedMembers(given.scopes),
    ...commonFields(given),
  });
}
