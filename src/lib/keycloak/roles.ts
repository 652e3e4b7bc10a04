import type { Connection } from "./connection.js";
import type { Operation } from "./errors.js";
import { allPages, BRIEF_PAGE_SIZE, type Page } from "./paging.js";

export interface Role {
  id: string;
  name: string;
}

/** The client that holds a role. Where it is omitted, the realm does. */
export interface RoleClient {
  id: string;
  clientId: string;
}

/** A user's own roles: none that come through a group or a composite. */
export interface RoleMappings {
  realmMappings?: Role[];
  clientMappings?: Record<string, { id: string; mappings: Role[] }>;
}

interface Holder {
  id: string;
  username: string;
}

export class RolesAPI {
  constructor(private readonly connection: Connection) {}

  list(client?: RoleClient): Promise<Role[]> {
    return allPages((page) =>
      this.connection.read(reading(client), () =>
        this.connection.endpoint<Role[]>("GET", rolesPath(client), { query: { ...page } }),
      ),
    );
  }

  /** The realm's own roles whose name or description contains `text`. */
  search(text: string): Promise<Role[]> {
    return this.connection.read(reading(), () =>
      this.connection.endpoint<Role[]>("GET", rolesPath(), { query: { search: text } }),
    );
  }

  /** `containerId` is the id of a client role's client. */
  findById(id: string): Promise<(Role & { clientRole: boolean; containerId: string }) | undefined> {
    return this.connection.find({ to: "read a role", needs: "view-realm and view-clients" }, () =>
      this.connection.endpoint("GET", ["roles-by-id", id]),
    );
  }

  async find(name: string, client?: RoleClient): Promise<Role | undefined> {
    const role = await this.connection.find(reading(client), () =>
      this.connection.endpoint<Role | undefined>("GET", [...rolesPath(client), name]),
    );
    return role?.name === name ? role : undefined;
  }

  /** The realm and client roles that a composite realm role holds itself. */
  partsOf({ id, name }: Role): Promise<Role[]> {
    return this.connection.read({ to: `read role '${name}'`, needs: "view-realm" }, () =>
      this.connection.endpoint<Role[]>("GET", ["roles-by-id", id, "composites"]),
    );
  }

  /** The ids of the users who hold the role themselves. */
  async holders({ name }: Role, client?: RoleClient, expected = 0): Promise<string[]> {
    const operation = { to: `list the users of role '${name}'`, needs: `view-users and ${reading(client).needs}` };
    const readPage = async (page: Page): Promise<string[]> => {
      const users = await this.connection.read(operation, () =>
        this.connection.endpoint<Holder[]>("GET", [...rolesPath(client), name, "users"], {
          query: { ...page, briefRepresentation: true },
        }),
      );
      return users.map(({ id }) => id);
    };
    return allPages(readPage, { max: BRIEF_PAGE_SIZE, expected });
  }

  /** Leaves out, without a word, the realm's roles without view-realm and clients' roles without view-clients. */
  mappingsOf({ id, username }: Holder): Promise<RoleMappings> {
    return this.connection.read({ to: `read the roles of user '${username}'`, needs: "view-users" }, () =>
      this.connection.endpoint<RoleMappings>("GET", ["users", id, "role-mappings"]),
    );
  }

  async grant(user: Holder, roles: Role[], client?: RoleClient): Promise<void> {
    await this.connection.update(mapping(`give roles to user '${user.username}'`), () =>
      this.connection.endpoint("POST", mappingsPath(user, client), { body: roles }),
    );
  }

  async revoke(user: Holder, roles: Role[], client?: RoleClient): Promise<void> {
    await this.connection.update(mapping(`take roles from user '${user.username}'`), () =>
      this.connection.endpoint("DELETE", mappingsPath(user, client), { body: roles }),
    );
  }
}

function reading(client?: RoleClient): Operation {
  return client
    ? { to: `read the roles of client '${client.clientId}'`, needs: "view-clients" }
    : { to: "read the realm's roles", needs: "view-realm" };
}

function mapping(to: string): Operation {
  return { to, needs: "manage-users, and any admin role that it hands out or takes away" };
}

function rolesPath(client?: RoleClient): string[] {
  return client ? ["clients", client.id, "roles"] : ["roles"];
}

function mappingsPath(user: Holder, client?: RoleClient): string[] {
  return ["users", user.id, "role-mappings", ...(client ? ["clients", client.id] : ["realm"])];
}
