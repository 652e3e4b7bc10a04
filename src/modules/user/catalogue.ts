import { didYouMean } from "../../lib/ansible/failure.js";
import { concurrently } from "../../lib/concurrently.js";
import type { KeycloakAPI } from "../../lib/keycloak/api.js";
import { type Group, lineageOf } from "../../lib/keycloak/groups.js";
import type { Role, RoleClient } from "../../lib/keycloak/roles.js";
import { type Membership, type MembershipKind, membershipKey, type Target } from "./model.js";

/** The realm's groups, roles and clients. Each is looked up when first needed, and once. */
export class Catalogue {
  private readonly known = new Map<string, Promise<unknown>>();

  constructor(private readonly api: KeycloakAPI) {}

  find(membership: Membership): Promise<Target | undefined> {
    const { kind, name, clientId } = membership;
    return this.once(membershipKey(membership), async () => {
      if (kind === "groups") {
        const group = await this.group(name);
        return group && groupTarget(group);
      }
      const client = clientId === undefined ? undefined : await this.client(clientId);
      if (clientId !== undefined && !client) return undefined;
      const role = await this.api.roles.find(name, client);
      return role && roleTarget(role, client);
    });
  }

  all(kind: MembershipKind): Promise<Target[]> {
    return this.once(`all ${kind}`, async () => {
      if (kind === "groups") return (await this.api.groups.listAll()).map(groupTarget);
      if (kind === "realm_roles") return this.rolesOf();
      return (await concurrently(await this.api.clients.list(), (client) => this.rolesOf(client))).flat();
    });
  }

  /** The ids of the users who are in the group, or have the role, themselves. */
  holders(target: Target, expected = 0): Promise<Set<string>> {
    const { kind, id, name, client } = target;
    const { groupMembers, roles } = this.api;
    return this.once(
      `holders ${id}`,
      async () =>
        new Set(
          await (kind === "groups"
            ? groupMembers.memberIds({ id, path: name }, expected)
            : roles.holders(target, client, expected)),
        ),
    );
  }

  client(clientId: string): Promise<RoleClient | undefined> {
    return this.once(`client ${clientId}`, async () => {
      const client = await this.api.clients.find(clientId);
      return client && { id: client.id, clientId };
    });
  }

  hasIdentityProvider(alias: string): Promise<boolean> {
    return this.once(`provider ${alias}`, async () => (await this.api.identityProviders.find(alias))?.alias === alias);
  }

  /** The group and its ancestors, with their attributes; none if it does not exist. */
  lineage(path: string): Promise<Group[]> {
    return this.once(`lineage ${path}`, async () => {
      const group = await this.group(path);
      return group ? lineageOf(group, await this.api.groups.withAncestors([group])) : [];
    });
  }

  /** A sentence about something that `find` did not find, with the nearest name. */
  explainMissing(membership: Membership): Promise<string> {
    const { kind, name, clientId } = membership;
    return this.once(`missing ${membershipKey(membership)}`, async () => {
      if (clientId === undefined) {
        const names = (await this.all(kind)).map((target) => target.name);
        const nested = kind === "groups" ? names.find((path) => path.endsWith(name)) : undefined;
        const hint = nested === undefined ? didYouMean(name, names) : ` Did you mean '${nested}'?`;
        return `${kind === "groups" ? "group" : "realm role"} '${name}' does not exist.${hint}`;
      }
      const client = await this.client(clientId);
      if (!client) return this.explainMissingClient(clientId);
      const names = (await this.rolesOf(client)).map((target) => target.name);
      return `client '${clientId}' has no role '${name}'.${didYouMean(name, names)}`;
    });
  }

  async explainMissingClient(clientId: string): Promise<string> {
    const clients = await this.once("clients", () => this.api.clients.list());
    const names = clients.map((client) => client.clientId);
    return `client '${clientId}' does not exist.${didYouMean(clientId, names)}`;
  }

  private group(path: string): Promise<Group | undefined> {
    return this.once(`group ${path}`, async () => {
      const group = await this.api.groups.findByPath(path);
      // Some databases ignore letter case, and memberships are compared by path.
      return group?.path === path ? group : undefined;
    });
  }

  private async rolesOf(client?: RoleClient): Promise<Target[]> {
    const owner = client && { id: client.id, clientId: client.clientId };
    return (await this.api.roles.list(owner)).map((role) => roleTarget(role, owner));
  }

  private once<T>(key: string, read: () => Promise<T>): Promise<T> {
    if (!this.known.has(key)) this.known.set(key, read());
    return this.known.get(key) as Promise<T>;
  }
}

export function groupTarget({ id, path }: Group): Target {
  return { kind: "groups", name: path, id };
}

export function roleTarget({ id, name }: Role, client?: RoleClient): Target {
  return client
    ? { kind: "client_roles", name, id, clientId: client.clientId, client }
    : { kind: "realm_roles", name, id };
}
