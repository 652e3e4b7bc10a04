// An export lists scope mappings by the roles' owner. The kinds take them by the client or scope that holds them.
import { remembered } from "../util/collections.js";
import { type JsonMap, type Listed, listedIn, mapOf } from "./records.js";

export type Holder = "client" | "clientScope";

export interface HeldRoles {
  realmRoles?: unknown[];
  clientRoles: Record<string, unknown[]>;
  /** The first entry that names the holder. */
  path: string;
  /** From each list's option path to its place in the definition. */
  paths: Record<string, string>;
}

/** The entries of `scopeMappings` and `clientScopeMappings`. Those of the second have the client that owns their roles. */
export function scopeMappingEntries({ scopeMappings, clientScopeMappings }: JsonMap): (Listed & { owner?: string })[] {
  const ofClients = Object.entries(mapOf(clientScopeMappings)).flatMap(([owner, list]) =>
    listedIn(list, `clientScopeMappings.${owner}`).map((entry) => ({ ...entry, owner })),
  );
  return [...listedIn(scopeMappings, "scopeMappings"), ...ofClients];
}

/** By the holder's name. An entry that names no holder is listed under the scope without a name. */
export function scopeMappingsIn(realm: JsonMap, holder: Holder): Map<string, HeldRoles> {
  const holders = new Map<string, HeldRoles>();
  const add = (name: unknown, roles: unknown, path: string, rolesPath: string, owner?: string): void => {
    const held = remembered(holders, String(name), (): HeldRoles => ({ clientRoles: {}, path, paths: {} }));
    const listed = [roles ?? []].flat();
    if (owner === undefined) held.realmRoles = [...(held.realmRoles ?? []), ...listed];
    else held.clientRoles[owner] = [...(held.clientRoles[owner] ?? []), ...listed];
    held.paths[`scope_mappings.${owner === undefined ? "realm_roles" : `client_roles.${owner}`}`] = rolesPath;
  };
  for (const { record, path, owner } of scopeMappingEntries(realm)) {
    const { client, clientScope, clientTemplate, roles } = record;
    if (holder === (client ? "client" : "clientScope"))
      add(client ?? clientScope ?? clientTemplate ?? "", roles, path, `${path}.roles`, owner);
  }
  // A definition may also give them on the holder, as a task does.
  for (const { record, path } of listedIn(realm[`${holder}s`], `${holder}s`)) {
    const [name, { realmRoles, clientRoles }] = [record.clientId ?? record.name, mapOf(record.scopeMappings)];
    if (realmRoles) add(name, realmRoles, path, `${path}.scopeMappings.realmRoles`);
    for (const [owner, roles] of Object.entries(mapOf(clientRoles)))
      add(name, roles, path, `${path}.scopeMappings.clientRoles.${owner}`, owner);
  }
  return holders;
}

/** For the `diffKeys` of a holder. */
export const SCOPE_MAPPING_KEYS = {
  "scope_mappings.realm_roles": "scopeMappings",
  "scope_mappings.client_roles": "clientScopeMappings",
};
