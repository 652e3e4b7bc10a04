import type { Connection } from "./connection.js";
import type { Group } from "./groups.js";
import { allPages, BRIEF_PAGE_SIZE, type Page } from "./paging.js";
import type { UserRef } from "./users.js";

type GroupRef = Pick<Group, "id" | "path">;

/** Direct memberships only: a member of a sub-group is not listed for its parent. */
export class GroupMembersAPI {
  constructor(private readonly connection: Connection) {}

  /** A directory's group mapper makes the server import its people here. */
  members({ id, path }: GroupRef, expected = 0): Promise<UserRef[]> {
    const readPage = (page: Page): Promise<UserRef[]> =>
      this.connection.read(
        { to: `list the members of '${path}'`, needs: "view-users" },
        () =>
          this.connection.admin.groups.listMembers({ id, ...page, briefRepresentation: true }) as Promise<UserRef[]>,
      );
    return allPages(readPage, { max: BRIEF_PAGE_SIZE, expected });
  }

  async join({ id, username }: UserRef, group: GroupRef): Promise<void> {
    await this.connection.update({ to: `add user '${username}' to '${group.path}'`, needs: "manage-users" }, () =>
      this.connection.admin.users.addToGroup({ id, groupId: group.id }),
    );
  }

  leave({ id, username }: UserRef, group: GroupRef): Promise<void> {
    return this.connection.remove({ to: `remove user '${username}' from '${group.path}'`, needs: "manage-users" }, () =>
      this.connection.admin.users.delFromGroup({ id, groupId: group.id }),
    );
  }
}
