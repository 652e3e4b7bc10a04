import type RoleRepresentation from "@keycloak/keycloak-admin-client/lib/defs/roleRepresentation.js";
import type { Operation } from "../connection/errors.js";
import type { Connection } from "./connection.js";
import { allPages, BRIEF_PAGE_SIZE, PAGE_SIZE, type Page } from "./paging.js";
import type { RealmRepresentation } from "./realm.js";
import { isDotSegment } from "./segments.js";
import type { UserRef } from "./user-record.js";

export interface Role {
  id: string;
  name: string;
  /** Set for a client's role. */
  client?: RoleClient;
  /** Undefined where the role was not read from the server. */
  isComposite?: boolean;
}

/** A role by its names alone, as one that does not exist yet must be. */
export interface RoleName {
  name: string;
  client?: { clientId: string };
}

/** A role as the server shows it. `containerId` is the id of its realm or client. */
export type RoleRecord = RoleRepresentation & { name: string };

type RoleFields = Pick<RoleRecord, "description" | "attributes">;

/** The client that holds a role. Where it is omitted, the realm does. */
export interface RoleClient {
  id: string;
  clientId: string;
}

export interface RoleMappings {
  realmMappings?: Role[];
  clientMappings?: Record<string, { id: string; mappings: Role[] }>;
}

export class RolesAPI {
  private readonly admin: Connection["admin"];

  constructor(private readonly connection: Connection) {
    this.admin = connection.admin;
  }

  async list(client?: RoleClient): Promise<Role[]> {
    return (await this.records(client, true)).map((record) => roleOf(record, client));
  }

  /** Brief records lack their attributes. */
  records(client?: RoleClient, briefRepresentation = false): Promise<RoleRecord[]> {
    const max = briefRepresentation ? BRIEF_PAGE_SIZE : PAGE_SIZE;
    return allPages((page) => this.page(page, client, briefRepresentation), { max });
  }

  /** With their attributes, in one request: the server does not page this list unless it is asked to. */
  recordsAtOnce(client?: RoleClient): Promise<RoleRecord[]> {
    return this.page(undefined, client, false);
  }

  /** The server has no count of roles. */
  async hasMoreThan(count: number): Promise<boolean> {
    return (await this.page({ first: count, max: 1 })).length > 0;
  }

  /** The realm's own roles whose name or description contains `text`. */
  async search(text: string): Promise<Role[]> {
    const records = await this.connection.read(reading(), () => this.admin.roles.find({ search: text }));
    return records.map((record) => roleOf(record));
  }

  /** `containerId` is the id of a client role's client. */
  findById(id: string): Promise<RoleRepresentation | undefined> {
    return this.connection.find({ to: "read a role", needs: "view-realm and view-clients" }, () =>
      this.admin.roles.findOneById({ id }),
    );
  }

  async find(name: string, client?: RoleClient): Promise<Role | undefined> {
    const record = await this.findRecord(name, client);
    return record && roleOf(record, client);
  }

  async findRecord(name: string, client?: RoleClient): Promise<RoleRecord | undefined> {
    if (isDotSegment(name)) return (await this.records(client)).find((role) => role.name === name);
    const { clients, roles } = this.admin;
    const record = await this.connection.find(reading(client), async () =>
      client ? clients.findRole({ id: client.id, roleName: name }) : roles.findOneByName({ name }),
    );
    return record?.name === name ? (record as RoleRecord) : undefined;
  }

  /** Gives 403 to an account from which the server would hide the realm's roles. */
  async requireViewOfRealmRoles(): Promise<void> {
    await this.find("offline_access");
  }

  /** It ignores `composites`. */
  async create(record: RoleRecord, client?: RoleClient): Promise<void> {
    await this.connection.create<unknown>(
      writing(`create role '${record.name}'`, client),
      () => (client ? this.admin.clients.createRole({ ...record, id: client.id }) : this.admin.roles.create(record)),
      () => this.find(record.name, client),
    );
  }

  /** The server erases an omitted description and replaces given attributes, so `edit` gets the role as it is now. */
  async update({ id, name, client }: Role, edit: (current: RoleFields) => RoleFields): Promise<void> {
    const { roles } = this.admin;
    const current = await this.connection.read(reading(client), () => roles.findOneById({ id }));
    await this.connection.update(writing(`update role '${name}'`, client), () =>
      roles.updateById({ id }, { ...edit(current), name: current.name }),
    );
  }

  async rename({ id, name, client }: Role, newName: string): Promise<void> {
    const { roles } = this.admin;
    const { description } = await this.connection.read(reading(client), () => roles.findOneById({ id }));
    await this.connection.update(writing(`rename role '${name}'`, client), () =>
      roles.updateById({ id }, { name: newName, description }),
    );
  }

  remove({ id, name, client }: Role): Promise<void> {
    return this.connection.remove(writing(`delete role '${name}'`, client), () => this.admin.roles.delById({ id }));
  }

  /** The realm and client roles that a composite role holds itself, without those that the account may not view. */
  composites({ id, name, client }: Role): Promise<RoleRecord[]> {
    return this.connection.read(
      { to: `read role '${name}'`, needs: reading(client).needs },
      () => this.admin.roles.getCompositeRoles({ id }) as Promise<RoleRecord[]>,
    );
  }

  async compositeIds(role: Role): Promise<string[]> {
    return (await this.composites(role)).map((part) => String(part.id));
  }

  /** The realm roles that a composite role holds itself. */
  async realmComposites({ id, name }: Role): Promise<Role[]> {
    const composites = await this.connection.read({ to: `read role '${name}'`, needs: "view-realm" }, () =>
      this.admin.roles.getCompositeRolesForRealm({ id }),
    );
    return composites.map((part) => roleOf(part));
  }

  async changeComposites({ id, name, client }: Role, action: "add" | "remove", composites: Role[]): Promise<void> {
    const { roles } = this.admin;
    const body = composites.map((part) => ({ id: part.id, name: part.name }));
    const needs = [...new Set([client, ...composites.map((part) => part.client)].map(managerOf))].join(" and ");
    await this.connection.update({ to: `change what role '${name}' holds`, needs }, () =>
      action === "add" ? roles.createComposite({ roleId: id }, body) : roles.delCompositeRoles({ id }, body),
    );
  }

  /** The users who hold the role themselves. A directory's role mapper makes the server import its people here. */
  users(role: Omit<Role, "id">, expected = 0): Promise<UserRef[]> {
    return this.holders("users", role, expected);
  }

  /** The groups that hold the role themselves. */
  groups(role: Omit<Role, "id">): Promise<{ id: string; name: string; path: string }[]> {
    return this.holders("groups", role);
  }

  /**
   * A user's own roles: none that come through a group or a composite. Without a word, the server leaves out the realm's
   * roles for an account without view-realm, and clients' roles for one without view-clients.
   */
  async heldBy({ id, username }: UserRef): Promise<Role[]> {
    const mappings = await this.connection.read(
      { to: `read the roles of user '${username}'`, needs: "view-users" },
      () => this.admin.users.listRoleMappings({ id }) as Promise<RoleMappings>,
    );
    return rolesIn(mappings);
  }

  /** The realm's or a client's roles that a user or group has in any way: itself, by a group or by a composite. */
  effective(holders: "users" | "groups", id: string, client?: RoleClient): Promise<RoleRecord[]> {
    const admin = this.admin[holders];
    const read = (): Promise<unknown> =>
      client
        ? admin.listCompositeClientRoleMappings({ id, clientUniqueId: client.id })
        : admin.listCompositeRealmRoleMappings({ id });
    return this.connection.read(
      { to: "read effective roles", needs: "view-users" },
      read as () => Promise<RoleRecord[]>,
    );
  }

  /** `roles` are all the realm's, or all one client's. */
  async changeHeld({ id, username }: UserRef, action: "add" | "remove", roles: Role[]): Promise<void> {
    const to = action === "add" ? `give roles to user '${username}'` : `take roles from user '${username}'`;
    await changeRoleMappings(this.connection, { to, holders: "users", id }, action, roles);
  }

  private holders<T>(kind: "users" | "groups", { name, client }: Omit<Role, "id">, expected = 0): Promise<T[]> {
    const operation = { to: `list the ${kind} of role '${name}'`, needs: `view-users and ${reading(client).needs}` };
    const segments = [...(client ? ["clients", client.id] : []), "roles", name, kind];
    const readPage = (page: Page): Promise<T[]> =>
      this.connection.read(operation, () =>
        this.connection.endpoint<T[]>("GET", segments, { query: { ...page, briefRepresentation: true } }),
      );
    return allPages(readPage, { max: BRIEF_PAGE_SIZE, expected });
  }

  private page(page: Page | undefined, client?: RoleClient, briefRepresentation = true): Promise<RoleRecord[]> {
    const { clients, roles } = this.admin;
    const query = { ...page, briefRepresentation };
    return this.connection.read(
      reading(client),
      () => (client ? clients.listRoles({ id: client.id, ...query }) : roles.find(query)) as Promise<RoleRecord[]>,
    );
  }
}

export function rolesIn({ realmMappings = [], clientMappings = {} }: RoleMappings): Role[] {
  const ofClients = Object.entries(clientMappings).flatMap(([clientId, client]) =>
    client.mappings.map((record) => roleOf(record, { id: client.id, clientId })),
  );
  return [...realmMappings.map((record) => roleOf(record)), ...ofClients];
}

/** As in "realm role 'clerk'" and "role 'approver' of client 'billing'". */
export function describeRole({ name, client }: RoleName): string {
  return client ? `role '${name}' of client '${client.clientId}'` : `realm role '${name}'`;
}

/** Each role of an export, with the roles that it holds itself. */
export function rolesInExport({
  roles,
}: RealmRepresentation): (Role & { record: RoleRecord; composites: RoleName[] })[] {
  const lists = [[undefined, roles?.realm ?? []], ...Object.entries(roles?.client ?? {})];
  return (lists as [string | undefined, RoleRecord[]][]).flatMap(([clientId, records]) =>
    records.map((record) => ({
      ...roleOf(record, clientId === undefined ? undefined : { id: String(record.containerId), clientId }),
      record,
      composites: rolesNamed(record.composites?.realm, record.composites?.client),
    })),
  );
}

/** The roles in an export's lists of names. */
export function rolesNamed(ofRealm: string[] = [], byClient: Record<string, string[]> = {}): RoleName[] {
  return [
    ...ofRealm.map((name) => ({ name })),
    ...Object.entries(byClient).flatMap(([clientId, names]) => names.map((name) => ({ name, client: { clientId } }))),
  ];
}

export function roleOf({ id, name, composite }: RoleRepresentation, client?: RoleClient): Role {
  const owner = client && { id: client.id, clientId: client.clientId };
  return { id: String(id), name: String(name), client: owner, isComposite: composite };
}

function reading(client?: RoleClient): Operation {
  return client
    ? { to: `read the roles of client '${client.clientId}'`, needs: "view-clients" }
    : { to: "read the realm's roles", needs: "view-realm" };
}

function managerOf(client?: RoleClient): string {
  return client ? "manage-clients" : "manage-realm";
}

function writing(to: string, client?: RoleClient): Operation {
  return { to: client ? `${to} of client '${client.clientId}'` : to, needs: managerOf(client) };
}

/** Gives roles to a user or a group, or takes them. `roles` are all the realm's, or all one client's. */
export async function changeRoleMappings(
  connection: Connection,
  { to, holders, id }: { to: string; holders: "users" | "groups"; id: string },
  action: "add" | "remove",
  roles: Role[],
): Promise<void> {
  const admin = connection.admin[holders];
  const client = roles[0]?.client;
  const verb = action === "add" ? "add" : "del";
  const body = { id, roles: roles.map((role) => ({ id: role.id, name: role.name })) };
  await connection.update({ to, needs: "manage-users, and any admin role that it hands out or takes away" }, () =>
    client
      ? admin[`${verb}ClientRoleMappings`]({ ...body, clientUniqueId: client.id })
      : admin[`${verb}RealmRoleMappings`](body),
  );
}
