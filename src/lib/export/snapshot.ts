import type { Role } from "../keycloak/roles.js";
import { remembered } from "../util/collections.js";
import { byKey, type JsonMap, mapOf } from "./records.js";
import { type HeldRoles, type Holder, scopeMappingsIn } from "./scope-mappings.js";

/** A realm's export, by name. It stands in for the reads that the kinds would make for each object. */
export class Snapshot {
  readonly name: string;
  readonly defaultRole: string;
  readonly clients: Map<string, JsonMap>;
  readonly scopes: Map<string, JsonMap>;
  /** Service accounts, by their client's id. */
  readonly accounts: Map<string, JsonMap>;
  private readonly mappings = new Map<string, Map<string, HeldRoles>>();
  private readonly rolesByClient = new Map<string, Map<string, JsonMap>>();

  constructor(readonly record: JsonMap) {
    this.name = String(record.realm);
    this.defaultRole = String(mapOf(record.defaultRole).name);
    this.clients = byKey(record.clients, "clientId");
    this.scopes = byKey(record.clientScopes, "name");
    this.accounts = byKey(record.users, "serviceAccountClientId");
  }

  scopeMappings(holder: Holder): Map<string, HeldRoles> {
    return remembered(this.mappings, holder, () => scopeMappingsIn(this.record, holder));
  }

  /**
   * The option `scope_mappings` for what `definition` gives a holder, and the stored roles that it is compared with.
   * A given list is exact, so those are only the roles that such a list covers. A server's export leaves out empty lists.
   */
  compareScopeMappings(
    holder: Holder,
    name: string,
    given: HeldRoles | undefined,
    definition: JsonMap,
    isExact: boolean,
  ): { option?: JsonMap; held: Role[] } {
    const isWhole = isExact || ("keycloakVersion" in definition && "scopeMappings" in definition);
    const isCovered = ({ client }: Role): boolean =>
      isWhole || (client ? given?.clientRoles[client.clientId] : given?.realmRoles) !== undefined;
    const held = this.rolesOf({ ...this.scopeMappings(holder).get(name) }).filter(isCovered);
    if (!given && held.length === 0) return { held };
    return { option: { realmRoles: given?.realmRoles, clientRoles: given?.clientRoles }, held };
  }

  /** The roles that a record names under `realmRoles` and `clientRoles`, with their ids. */
  rolesOf({ realmRoles = [], clientRoles = {} }: JsonMap): Role[] {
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
  rolesIn(clientId?: string): Map<string, JsonMap> {
    const { realm, client } = mapOf(this.record.roles);
    return remembered(this.rolesByClient, clientId ?? "", () =>
      byKey(clientId === undefined ? realm : mapOf(client)[clientId], "name"),
    );
  }
}
