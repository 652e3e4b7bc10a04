// The server's import takes names that an export does not declare, and that are mistakes in any other definition.

import { isAdminClient } from "../../lib/export/new-realm.js";
import { allGroups, allRoles, keyOf, namedIn, referencesIn, rolesNamedIn } from "../../lib/export/objects.js";
import { byKey, type JsonMap, listedIn, mapOf, mapsIn, textsIn } from "../../lib/export/records.js";
import { scopeMappingEntries } from "../../lib/export/scope-mappings.js";
import type { DefinitionContext } from "../../lib/export/section.js";
import { isAdminRole, PROTECTION_ROLE } from "../../lib/parts/built-in-roles.js";
import type { Address } from "../../lib/reconcile/change.js";
import type { Reference } from "../../lib/references/index.js";
import { uniqueBy } from "../../lib/util/collections.js";

const ADMIN_CLIENT = "realm-management";

/** The import creates a role that only a user, a group, a scope mapping or `defaultRoles` names. */
export function declareNamedRoles(context: DefinitionContext): void {
  const { definition, stored, report, prunes } = context;
  const clients = byKey(definition.clients, "clientId");
  const declared = new Set(allRoles(definition).map(({ address }) => keyOf(address)));
  for (const { to, path } of uniqueBy(rolesGivenIn(definition), (one) => keyOf(one.to))) {
    const { name, client } = to;
    if (declared.has(keyOf(to)) || isServersOwn(context, to)) continue;
    if (client !== undefined && !clients.has(client) && !stored.clients.has(client)) continue;
    // An export without any roles is a part of its realm, and says nothing about those that are there.
    if (stored.rolesIn(client).has(name) && !(prunes("roles") && definition.roles)) continue;
    report.warn(path, `the export does not declare the role '${name}'. It counts as declared, as in an import.`);
    const roles = mapOf(definition.roles);
    const withRole = (list: unknown): JsonMap[] => [...mapsIn(list), { name }];
    definition.roles =
      client === undefined
        ? { ...roles, realm: withRole(roles.realm) }
        : { ...roles, client: { ...mapOf(roles.client), [client]: withRole(mapOf(roles.client)[client]) } };
  }
}

/** The import would create these too, but nobody else can: a later version's admin roles, or those that someone added. */
export function dropUnknownAdminRoles({ definition, stored, report }: DefinitionContext): void {
  const known = stored.rolesIn(ADMIN_CLIENT);
  const drop = (holder: JsonMap, key: string, path: string): void => {
    const unknown = textsIn(holder[key]).filter((name) => !known.has(name));
    for (const name of unknown) report.warn(path, `this server has no admin role '${name}'. It is left out.`);
    if (unknown.length > 0) holder[key] = [holder[key]].flat().filter((name) => !unknown.includes(String(name)));
  };
  if (known.size === 0) return;
  for (const { record, path } of [...listedIn(definition.users, "users"), ...allGroups(definition.groups)])
    drop(mapOf(record.clientRoles), ADMIN_CLIENT, path);
  for (const { record, path, address } of allRoles(definition))
    if (address.client !== ADMIN_CLIENT) drop(mapOf(mapOf(record.composites).client), ADMIN_CLIENT, path);
  for (const { record, path, owner } of scopeMappingEntries(definition))
    if (owner === ADMIN_CLIENT) drop(record, "roles", path);
}

/** The import leaves out a scope that does not exist, or that is for another protocol than its client's. */
export function dropUnfitScopes({ definition, stored, initial, coversBuiltIns, report }: DefinitionContext): void {
  const given = byKey(definition.clientScopes, "name");
  const whyUnfit = (name: string, protocol?: unknown): string | undefined => {
    const held = stored.scopes.get(name) ?? (coversBuiltIns ? initial.scopes.get(name) : undefined);
    if (!held && !given.has(name)) return "does not exist";
    const own = given.get(name)?.protocol ?? held?.protocol ?? "openid-connect";
    return protocol && protocol !== own ? `is for ${own}` : undefined;
  };
  const drop = (holder: JsonMap, key: string, path: string, protocol?: unknown): void => {
    const unfit = textsIn(holder[key]).filter((name) => whyUnfit(name, protocol));
    for (const name of unfit)
      report.warn(path, `client scope '${name}' ${whyUnfit(name, protocol)}. It is left out, as in an import.`);
    if (unfit.length > 0) holder[key] = textsIn(holder[key]).filter((name) => !unfit.includes(name));
  };
  for (const key of ["defaultDefaultClientScopes", "defaultOptionalClientScopes"]) drop(definition, key, key);
  for (const { record, path } of listedIn(definition.clients, "clients")) {
    const protocol = record.protocol ?? stored.clients.get(String(record.clientId))?.protocol ?? "openid-connect";
    for (const key of ["defaultClientScopes", "optionalClientScopes"]) drop(record, key, `${path}.${key}`, protocol);
  }
}

function rolesGivenIn(definition: JsonMap): Reference[] {
  const people = listedIn(definition.users, "users").filter(({ record }) => !record.federationLink);
  return [
    ...referencesIn([...people, ...allGroups(definition.groups)], (holder) =>
      rolesNamedIn({ ...holder, clientRoles: holder.clientRoles ?? holder.applicationRoles }),
    ),
    ...scopeMappingEntries(definition).flatMap(({ record, path, owner }) => namedIn(record.roles, path, "role", owner)),
    ...namedIn(definition.defaultRoles, "defaultRoles", "role"),
  ].filter(({ to }) => to.kind === "role");
}

function isServersOwn({ definition, stored, initial }: DefinitionContext, { name, client }: Address): boolean {
  if (initial.rolesIn(client).has(name)) return true;
  if (client !== undefined) {
    const owner = { ...stored.clients.get(client), ...byKey(definition.clients, "clientId").get(client) };
    const isProtected = Boolean(owner.authorizationServicesEnabled ?? owner.authorizationSettings);
    return isAdminClient(owner, definition.realm ?? stored.name) || (name === PROTECTION_ROLE && isProtected);
  }
  const formerDefault = mapOf(definition.defaultRole).name ?? `default-roles-${definition.realm}`.toLowerCase();
  return name === formerDefault || name === stored.defaultRole || isAdminRole({ name }, stored.name);
}
