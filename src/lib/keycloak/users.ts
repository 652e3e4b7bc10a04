import type { UserProfileConfig } from "@keycloak/keycloak-admin-client/lib/defs/userProfileMetadata.js";
import type UserRepresentation from "@keycloak/keycloak-admin-client/lib/defs/userRepresentation.js";
import type { Connection } from "./connection.js";
import { hasStatus } from "./errors.js";
import { allPages, BRIEF_PAGE_SIZE } from "./paging.js";

export type { UserProfileConfig, UserRepresentation };

/** Enough to address a user and to name it in an error. */
export interface UserRef {
  id: string;
  username: string;
}

export type User = UserRepresentation & UserRef;

type Query = Record<string, string | number | boolean>;

const READ = { to: "read the realm's users", needs: "view-users" };

export class UsersAPI {
  private viewOfAll?: Promise<unknown>;

  constructor(private readonly connection: Connection) {}

  /** The user of exactly this name, in any letter case. It may be a service account. */
  async find(username: string): Promise<User | undefined> {
    const matches = await this.search({ username, exact: true });
    // Where the email is the username, the server shows it in place of the older name that it still searches by.
    const renamed = username.includes("@") ? undefined : matches.find((user) => user.username === user.email);
    return this.orAbsent(matches.find((user) => user.username.toLowerCase() === username.toLowerCase()) ?? renamed);
  }

  /** Through the search, since older servers show a locked-out user as disabled at its own address. */
  async findById(id: string): Promise<User | undefined> {
    return this.orAbsent((await this.search({ search: `id:${id}` })).find((user) => user.id === id));
  }

  async withEmail(email: string): Promise<User[]> {
    const matches = await this.search({ email, exact: true });
    return matches.filter((user) => user.email?.toLowerCase() === email.toLowerCase());
  }

  /** Undefined when the client has none. */
  async serviceAccountOf({ id, clientId }: { id: string; clientId: string }): Promise<User | undefined> {
    try {
      return await this.connection.read(
        { to: `read the service account of client '${clientId}'`, needs: "view-clients" },
        () => this.connection.admin.clients.getServiceAccountUser({ id }) as Promise<User>,
      );
    } catch (error) {
      if (hasStatus(error, 400)) return undefined;
      throw error;
    }
  }

  /** Service accounts are left out. A brief record, which is much cheaper, lacks attributes and required actions. */
  async list({
    brief = false,
    linkedTo,
    expected,
  }: {
    brief?: boolean;
    linkedTo?: string;
    expected?: number;
  } = {}): Promise<User[]> {
    const query = { briefRepresentation: brief, ...(linkedTo !== undefined && { idpAlias: linkedTo }) };
    const [users] = await Promise.all([
      allPages((page) => this.search({ ...query, ...page }), { max: brief ? BRIEF_PAGE_SIZE : undefined, expected }),
      this.requireViewOfAll(),
    ]);
    return users;
  }

  /** A search's record does not say so, but free-text search leaves service accounts out. */
  async isServiceAccount({ id, username }: UserRef): Promise<boolean> {
    if (!username.startsWith("service-account-")) return false;
    return !(await this.search({ search: `"${username}"` })).some((user) => user.id === id);
  }

  /** The user federation providers, such as LDAP. */
  federationProviders(): Promise<{ id?: string; name?: string }[]> {
    return this.connection.read({ to: "read the realm's user federation providers", needs: "view-realm" }, () =>
      this.connection.admin.components.find({ type: "org.keycloak.storage.UserStorageProvider" }),
    );
  }

  count(): Promise<number> {
    return this.connection.read(READ, () => this.connection.admin.users.count());
  }

  /** Undefined when the realm does not exist. */
  profile(): Promise<UserProfileConfig | undefined> {
    return this.connection.find({ to: "read the realm's user profile", needs: "view-users" }, () =>
      this.connection.admin.users.getProfile(),
    );
  }

  async sessionIds({ id, username }: UserRef): Promise<(string | undefined)[]> {
    const sessions = await this.connection.read({ ...READ, to: `read the sessions of user '${username}'` }, () =>
      this.connection.admin.users.listSessions({ id }),
    );
    return sessions.map((session) => session.id);
  }

  /** Gives the new id. The server takes groups, links and credentials from `user`, but no roles. */
  create(user: UserRepresentation & { username: string }): Promise<string> {
    return this.connection.create(
      { to: `create user '${user.username}'`, needs: "manage-users" },
      async () => (await this.connection.admin.users.create(user)).id,
      async () => (await this.find(user.username))?.id,
    );
  }

  /** Sets `fields` alone, unless they hold `attributes`: then the email, names and attributes that they omit are erased. */
  async update({ id, username }: UserRef, fields: UserRepresentation): Promise<void> {
    await this.connection.update({ to: `update user '${username}'`, needs: "manage-users" }, () =>
      this.connection.admin.users.update({ id }, fields),
    );
  }

  remove({ id, username }: UserRef): Promise<void> {
    return this.connection.remove({ to: `delete user '${username}'`, needs: "manage-users" }, () =>
      this.connection.admin.users.del({ id }),
    );
  }

  private search(query: Query): Promise<User[]> {
    return this.connection.read(READ, () => this.connection.endpoint<User[]>("GET", ["users"], { query }));
  }

  private async orAbsent(user: User | undefined): Promise<User | undefined> {
    if (!user) await this.requireViewOfAll();
    return user;
  }

  /** Searches leave out the users that an account may not see, without a word. This request gives 403 instead. */
  private requireViewOfAll(): Promise<unknown> {
    this.viewOfAll ??= this.connection.read(READ, () => this.connection.admin.attackDetection.findOne({ id: "none" }));
    return this.viewOfAll;
  }
}
