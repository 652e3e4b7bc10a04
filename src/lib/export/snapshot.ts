import type { Role } from "../keycloak/roles.js";
import { indexBy, remembered } from "../util/collections.js";
import { type Loose, mapOf, mapsIn } from "./records.js";
import { type Holder, scopeMappingsIn } from "./scope-mappings.js";

/** A realm's export, by name. It stands in for the reads that the modules would make for each object. */
export class Snapshot {
  readonly name: string;
  readonly defaultRole: string;
  readonly clients: Map<string, Loose>;
  readonly scopes: Map<string, Loose>;
  /** Service accounts, by their client's id. */
  readonly accounts: Map<string, Loose>;
  private readonly mappings: ReturnType<typeof scopeMappingsIn>;
  private readonly rolesByClient = new Map<string, Map<string, Loose>>();

  constructor(readonly record: Loose) {
    this.name = String(record.realm);
    this.defaultRole = String(mapOf(record.defaultRole).name);
    this.clients = byKey(record.clients, "clientId");
    this.scopes = byKey(record.clientScopes, "name");
    this.accounts = byKey(record.users, "serviceAccountClientId");
    this.mappings = scopeMappingsIn(record);
  }

  scopeMappingsOf(holder: Holder, name: string): Role[] {
    const { realmRoles, clientRoles } = this.mappings[holder].get(name) ?? {};
    return this.rolesOf({ realmRoles, clientRoles });
  }

  /** The roles that a record names under `realmRoles` and `clientRoles`, with their ids. */
  rolesOf({ realmRoles = [], clientRoles = {} }: Loose): Role[] {
    const lists = [[undefined, realmRoles], ...Object.entries(mapOf(clientRoles))] as [string | undefined, string[]][];
    return lists.flatMap(([clientId, names]) =>
      names.map((name) => ({
        id: String(this.rolesIn(clientId).get(name)?.id),
        name,
        client: clientId === undefined ? undefined : { id: String(this.clients.get(clientId)?.id), clientId },
      })),
    );
  }

  /** The realm's roles, or those of a client. */
  rolesIn(clientId?: string): Map<string, Loose> {
    const { realm, client } = mapOf(this.record.roles);
    return remembered(this.rolesByClient, clientId ?? "", () =>
      byKey(clientId === undefined ? realm : mapOf(client)[clientId], "name"),
    );
  }
}

export function byKey(list: unknown, key: string): Map<string, Loose> {
  return indexBy(mapsIn(list), (record) => String(record[key]));
}
