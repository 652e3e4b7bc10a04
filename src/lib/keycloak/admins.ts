import type { Connection } from "./connection.js";
import { allPages, type Page } from "./paging.js";
import type { Role } from "./roles.js";
import type { User } from "./user-record.js";

/** Small, since each page imports the people of a directory that it lists. */
const PAGE_SIZE = 5;

const READ = { to: "look for the realm's other admins", needs: "view-users, view-realm and view-clients" };

interface GroupRecord {
  id: string;
  path: string;
}

/** Who holds an admin role. */
export class AdminsAPI {
  constructor(private readonly connection: Connection) {}

  /** The groups that have the role, with their subgroups, whose members inherit it. */
  async groupsWith({ name, client }: Role): Promise<GroupRecord[]> {
    const { connection } = this;
    // The admin client has no call for a role's groups.
    const path = [...(client ? ["clients", client.id] : []), "roles", name, "groups"];
    const groups = await allPages((page) =>
      connection.read(READ, () => connection.endpoint<GroupRecord[]>("GET", path, { query: { ...page } })),
    );
    for (const { id: parentId } of groups) {
      const children = (page: Page) =>
        connection.admin.groups.listSubGroups({ parentId, ...page }) as Promise<GroupRecord[]>;
      groups.push(...(await allPages((page) => connection.read(READ, () => children(page)))));
    }
    return groups;
  }

  /** Whether a user who `counts` has the role, itself or through one of `groups`. */
  async someHolder(role: Role, groups: GroupRecord[], counts: (user: User) => Promise<boolean>): Promise<boolean> {
    const { admin } = this.connection;
    const { name, client } = role;
    const lists: ((page: Page) => Promise<unknown[]>)[] = [
      (page) =>
        client
          ? admin.clients.findUsersWithRole({ id: client.id, roleName: name, ...page })
          : admin.roles.findUsersWithRole({ name, ...page }),
      ...groups.map((group) => (page: Page) => admin.groups.listMembers({ id: group.id, ...page })),
    ];
    for (const list of lists) {
      for (let first = 0, isLast = false; !isLast; first += PAGE_SIZE) {
        const users = await this.connection.read(READ, () => list({ first, max: PAGE_SIZE }) as Promise<User[]>);
        for (const user of users) if ((await counts(user)) && (await this.holds(user, role))) return true;
        isLast = users.length === 0;
      }
    }
    return false;
  }

  /** The server's lists of holders also include the members of a directory's role or group of the same name. */
  private async holds({ id }: User, role: Role): Promise<boolean> {
    const { users } = this.connection.admin;
    const held = await this.connection.read(READ, () =>
      role.client
        ? users.listCompositeClientRoleMappings({ id, clientUniqueId: role.client.id })
        : users.listCompositeRealmRoleMappings({ id }),
    );
    return held.some((one) => one.id === role.id);
  }
}
