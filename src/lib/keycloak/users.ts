import { hasStatus } from "../connection/errors.js";
import { uniqueBy, withoutUndefined } from "../util/collections.js";
import { AdminsAPI } from "./admins.js";
import type { Connection } from "./connection.js";
import { DirectoriesAPI } from "./directories.js";
import { allPages, BRIEF_PAGE_SIZE, PAGE_SIZE } from "./paging.js";
import { UPDATE_PASSWORD } from "./required-actions.js";
import { SessionsAPI } from "./sessions.js";
import type { User, UserRef, UserRepresentation } from "./user-record.js";

export type { User, UserRef, UserRepresentation };

type Query = Record<string, string | number | boolean>;
type ListOptions = { brief?: boolean; linkedTo?: string; expected?: number };

/** Where a link in an email leads afterwards, and for how many seconds it works. */
export type LinkOptions = { client_id?: string; redirect_uri?: string; lifespan?: number };

const READ = { to: "read the realm's users", needs: "view-users" };

export class UsersAPI {
  readonly admins: AdminsAPI;
  readonly directories: DirectoriesAPI;
  readonly sessions: SessionsAPI;
  private viewOfAll?: Promise<unknown>;
  private directoriesAnswer?: Promise<unknown>;

  constructor(private readonly connection: Connection) {
    this.admins = new AdminsAPI(connection);
    this.directories = new DirectoriesAPI(connection);
    this.sessions = new SessionsAPI(connection);
  }

  /** The user of exactly this name, in any letter case. It may be a service account. */
  async find(username: string): Promise<User | undefined> {
    const matches = await this.search({ username, exact: true });
    // Where the email is the username, the server shows it in place of the older name that it still searches by.
    const renamed = username.includes("@") ? undefined : matches.find((user) => user.username === user.email);
    return this.orAbsent(matches.find((user) => user.username.toLowerCase() === username.toLowerCase()) ?? renamed);
  }

  /** Through the search, since older servers show a locked-out user as disabled at its own address. */
  async findById(id: string): Promise<User | undefined> {
    // The id of a person who is not imported holds the name, and the search would split that at a space.
    if (/^f:.*\s/.test(id))
      return this.connection.find(READ, () => this.connection.admin.users.findOne({ id }) as Promise<User>);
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
  async list({ brief = false, linkedTo, expected }: ListOptions = {}): Promise<User[]> {
    const query = { briefRepresentation: brief, ...(linkedTo !== undefined && { idpAlias: linkedTo }) };
    const [users] = await Promise.all([
      allPages((page) => this.search({ ...query, ...page }), { max: brief ? BRIEF_PAGE_SIZE : undefined, expected }),
      this.requireViewOfAll(),
    ]);
    return users;
  }

  /**
   * `list` for a realm with a directory, where pages that are read side by side race to import the same people. The server
   * drops from a page, and deletes, whoever has left the directory. So the next page starts after those that were given,
   * and an empty page is the last only if it deleted nobody.
   */
  async listInTurn(): Promise<User[]> {
    await this.requireViewOfAll();
    const users: User[] = [];
    for (let stored: number | undefined; ; ) {
      const page = await this.search({ first: users.length, max: PAGE_SIZE });
      users.push(...page);
      const storedBefore = stored;
      stored = page.length === 0 ? await this.count() : undefined;
      if (stored !== undefined && stored === storedBefore) return uniqueBy(users, ({ id }) => id);
    }
  }

  /** Brief records of the first thousand. */
  firstPage(): Promise<User[]> {
    return this.search({ briefRepresentation: true, max: 1000 });
  }

  /** No record tells whether it is a service account's, but a free-text search leaves those out. */
  async isServiceAccount({ id, username }: UserRef): Promise<boolean> {
    if (!username.startsWith("service-account-")) return false;
    return !(await this.search({ search: `"${username}"` })).some((user) => user.id === id);
  }

  /** Fails for an account that may see only some. */
  async countAll(): Promise<number> {
    return (await Promise.all([this.count(), this.requireViewOfAll()]))[0];
  }

  count(): Promise<number> {
    return this.connection.read(READ, () => this.connection.admin.users.count());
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

  /** Has the server send its email with a link for setting a password. */
  async invite({ id, username }: UserRef): Promise<void> {
    await this.connection.update({ to: `send the invitation of user '${username}'`, needs: "manage-users" }, () =>
      this.connection.endpoint("PUT", ["users", id, "execute-actions-email"], {
        body: [UPDATE_PASSWORD],
        patienceSeconds: 60,
      }),
    );
  }

  /** Has the server send its email with a link that leads through `actions`. */
  sendActionsEmail({ id, username }: UserRef, actions: string[], link: LinkOptions): Promise<void> {
    const request = { query: withoutUndefined(link), body: actions, patienceSeconds: 60 };
    return this.connection.sendOnce(
      { to: `send the email to user '${username}'`, needs: "manage-users" },
      () => this.connection.endpoint("PUT", ["users", id, "execute-actions-email"], request),
      "Check whether the email arrived before you run the task again.",
    );
  }

  remove({ id, username }: UserRef): Promise<void> {
    return this.connection.remove({ to: `delete user '${username}'`, needs: "manage-users" }, () =>
      this.connection.admin.users.del({ id }),
    );
  }

  private async search(query: Query): Promise<User[]> {
    // The admin client drops an empty filter, and the server would then list everyone.
    if (Object.values(query).includes("")) return [];
    return this.connection.read(READ, () => this.connection.admin.users.find(query) as Promise<User[]>);
  }

  /** A search also finds nobody when the account may not see the user, or the user's directory is down. */
  private async orAbsent(user: User | undefined): Promise<User | undefined> {
    if (user) return user;
    this.directoriesAnswer ??= this.directories.known().then((all) => this.directories.requireAnswers(all));
    await Promise.all([this.requireViewOfAll(), this.directoriesAnswer]);
    return undefined;
  }

  /** Searches leave out the users that an account may not see, without a word. This request gives 403 instead. */
  requireViewOfAll(): Promise<unknown> {
    this.viewOfAll ??= this.connection.read(READ, () => this.connection.admin.attackDetection.findOne({ id: "none" }));
    return this.viewOfAll;
  }
}
