// An export lists scope mappings by the roles' owner. The modules take them by the client or scope that holds them.
import { remembered } from "../util/collections.js";
import { type Entry, entriesIn, type Loose, mapOf } from "./records.js";

export type Holder = "client" | "clientScope";

export interface HeldRoles {
  realmRoles?: unknown[];
  clientRoles: Record<string, unknown[]>;
  /** The first entry that names the holder. */
  path: string;
  /** From each list's option path to its place in the definition. */
  paths: Record<string, string>;
}

/** An entry that names no holder is listed under the scope without a name. */
export function scopeMappingsIn({ scopeMappings, clientScopeMappings }: Loose): Record<Holder, Map<string, HeldRoles>> {
  const holders = { client: new Map<string, HeldRoles>(), clientScope: new Map<string, HeldRoles>() };
  const add = ({ record: { client, clientScope, clientTemplate, roles }, path }: Entry, clientId?: string): void => {
    const name = String(client ?? clientScope ?? clientTemplate ?? "");
    const held = remembered(
      holders[client ? "client" : "clientScope"],
      name,
      (): HeldRoles => ({ clientRoles: {}, path, paths: {} }),
    );
    const listed = [roles ?? []].flat();
    if (clientId === undefined) held.realmRoles = [...(held.realmRoles ?? []), ...listed];
    else held.clientRoles[clientId] = [...(held.clientRoles[clientId] ?? []), ...listed];
    held.paths[`scope_mappings.${clientId === undefined ? "realm_roles" : `client_roles.${clientId}`}`] =
      `${path}.roles`;
  };
  for (const entry of entriesIn(scopeMappings, "scopeMappings")) add(entry);
  for (const [clientId, list] of Object.entries(mapOf(clientScopeMappings)))
    for (const entry of entriesIn(list, `clientScopeMappings.${clientId}`)) add(entry, clientId);
  return holders;
}
