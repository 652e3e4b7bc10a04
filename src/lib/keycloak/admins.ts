import type { Connection } from "./connection.js";
import { allPages } from "./paging.js";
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
  async groupsWith(role: Role): Promise<GroupRecord[]> {
    const listed = (path: string[]): Promise<GroupRecord[]> => allPages((page) => this.get(path, { ...page }));
    const groups = await listed([...pathOf(role), "groups"]);
    for (const { id } of groups) groups.push(...(await listed(["groups", id, "children"])));
    return groups;
  }

  /** Whether a user who `counts` has the role, itself or through one of `groups`. */
  async someHolder(role: Role, groups: GroupRecord[], counts: (user: User) => Promise<boolean>): Promise<boolean> {
    for (const path of [[...pathOf(role), "users"], ...groups.map(({ id }) => ["groups", id, "members"])]) {
      for (let first = 0, isLast = false; !isLast; first += PAGE_SIZE) {
        const users = await this.get<User>(path, { first, max: PAGE_SIZE });
        for (const user of users) if ((await counts(user)) && (await this.holds(user, role))) return true;
        isLast = users.length === 0;
      }
    }
    return false;
  }

  /** Lists of holders also have the members of a directory's namesake of the role or group. */
  private async holds(user: User, { id, client }: Role): Promise<boolean> {
    const owner = client ? ["clients", client.id] : ["realm"];
    const roles = await this.get<Role>(["users", user.id, "role-mappings", ...owner, "composite"]);
    return roles.some((role) => role.id === id);
  }

  private get<T>(path: string[], query: Record<string, number> = {}): Promise<T[]> {
    return this.connection.read(READ, () => this.connection.endpoint<T[]>("GET", path, { query }));
  }
}

function pathOf({ name, client }: Role): string[] {
  return [...(client ? ["clients", client.id] : []), "roles", name];
}
