import type { Group } from "../../keycloak/groups.js";
import type { RealmRepresentation } from "../../keycloak/realm.js";
import { rolesInExport, rolesNamed } from "../../keycloak/roles.js";
import type { UserRef } from "../../keycloak/users.js";
import { roleAddress } from "../../parts/role-lists.js";
import { exactPath } from "../../reconcile/group-paths.js";
import { remembered } from "../../util/collections.js";
import { ACCOUNT_PREFIX, accountHolder, DEFAULTS, groupHolder, type Holder, holderKey } from "./holder.js";
import type { GrantSource } from "./source.js";

/** An export has every grant but those to people. */
export class ExportedGrants implements GrantSource {
  private readonly held = new Map<string, Holder[]>();
  private readonly holders = new Map<string, Holder[]>();
  private readonly groupsByPath = new Map<string, Holder>();
  private readonly accountsById = new Map<string, Holder>();

  constructor(private readonly realm: RealmRepresentation) {
    for (const role of rolesInExport(realm)) this.add(roleAddress(role), role.composites.map(roleAddress));
    this.addGroups((realm.groups ?? []) as Group[], []);
    const groupsAt = (paths: string[] = []): Holder[] => paths.flatMap((path) => this.groupsByPath.get(path) ?? []);
    const defaultRole = rolesNamed([realm.defaultRole?.name ?? []].flat()).map(roleAddress);
    this.add(DEFAULTS, [...defaultRole, ...groupsAt(realm.defaultGroups)]);
    for (const { id, serviceAccountClientId, realmRoles, clientRoles, groups } of realm.users ?? []) {
      if (!serviceAccountClientId) continue;
      const account = accountHolder(serviceAccountClientId);
      this.accountsById.set(String(id), account);
      this.add(account, [...rolesNamed(realmRoles, clientRoles).map(roleAddress), ...groupsAt(groups)]);
    }
  }

  async heldBy(holder: Holder): Promise<Holder[]> {
    return this.held.get(holderKey(holder)) ?? [];
  }

  async holdersOf(held: Holder): Promise<Holder[]> {
    return this.holders.get(holderKey(held)) ?? [];
  }

  async has(holder: Holder): Promise<boolean> {
    return this.held.has(holderKey(holder));
  }

  async groupAt(path: string): Promise<Holder | undefined> {
    return this.groupsByPath.get(path);
  }

  async defaultRole(): Promise<string | undefined> {
    return this.realm.defaultRole?.name;
  }

  accountOf({ id, username }: UserRef): Holder | undefined {
    // The server's export lacks the account of a bearer-only client.
    const isOwner = ({ clientId = "", bearerOnly }: { clientId?: string; bearerOnly?: boolean }): boolean =>
      bearerOnly === true && username === ACCOUNT_PREFIX + clientId.toLowerCase();
    const owner = username.startsWith(ACCOUNT_PREFIX) ? this.realm.clients?.find(isOwner) : undefined;
    return this.accountsById.get(id) ?? (owner && accountHolder(String(owner.clientId)));
  }

  private addGroups(groups: Group[], above: string[], parent?: Holder): void {
    for (const { id, name, realmRoles, clientRoles, subGroups = [] } of groups) {
      const names = [...above, name];
      const group = groupHolder({ id, path: `/${names.join("/")}` });
      // Of two groups with one path, the server takes the one whose names hold no slash.
      if (!names.join("").includes("/") || !this.groupsByPath.has(group.name)) this.groupsByPath.set(group.name, group);
      this.groupsByPath.set(exactPath(names), group);
      this.add(group, [...rolesNamed(realmRoles, clientRoles).map(roleAddress), ...(parent ? [parent] : [])]);
      this.addGroups(subGroups as Group[], names, group);
    }
  }

  private add(holder: Holder, held: Holder[]): void {
    this.held.set(holderKey(holder), held);
    for (const one of held) remembered(this.holders, holderKey(one), () => []).push(holder);
  }
}
