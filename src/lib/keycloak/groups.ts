import type GroupRepresentation from "@keycloak/keycloak-admin-client/lib/defs/groupRepresentation.js";
import type { Operation } from "../connection/errors.js";
import { concurrently } from "../util/concurrently.js";
import type { Connection } from "./connection.js";
import { allPages, type Page } from "./paging.js";
import { changeRoleMappings, type Role } from "./roles.js";

export type Group = Omit<GroupRepresentation, "attributes"> & {
  id: string;
  name: string;
  path: string;
  attributes?: Record<string, string[]>;
};

export type GroupFields = Pick<Group, "name" | "description" | "attributes">;
type GroupRef = Pick<Group, "id" | "name" | "path">;

const writing = (to: string): Operation => ({ to, needs: "manage-users" });
const reading = (what: string): Operation => ({ to: `read ${what}`, needs: "view-users" });

/** `admins` and `/admins/` give `/admins`. */
export function normalGroupPath(path: string): string {
  return `/${path.replace(/^\/|\/$/g, "")}`;
}

export class GroupsAPI {
  constructor(private readonly connection: Connection) {}

  /** With its attributes. */
  async findByPath(path: string): Promise<Group | undefined> {
    const normal = normalGroupPath(path);
    if (normal === "/") return undefined;
    const names = normal.slice(1).split("/");
    // The admin client escapes the slashes, which some proxies refuse. Only empty and dot segments need that, to survive in a URL.
    const segments = names.some((name) => /^\.{0,2}$/.test(name)) ? [normal] : names;
    return this.connection.find(reading(`group '${normal}'`), () =>
      this.connection.endpoint<Group>("GET", ["group-by-path", ...segments]),
    );
  }

  byId(id: string): Promise<Group> {
    return this.connection.read(
      reading("a group"),
      () => this.connection.admin.groups.findOne({ id }) as Promise<Group>,
    );
  }

  findById(id: string): Promise<Group | undefined> {
    return this.connection.find(
      reading("a group"),
      () => this.connection.admin.groups.findOne({ id }) as Promise<Group>,
    );
  }

  /** Every group at every depth, with its attributes. */
  async listAll(): Promise<Group[]> {
    const levels: Group[][] = [];
    let level = await this.topLevel();
    while (level.length > 0) {
      levels.push(level);
      const parents = level.filter(({ subGroupCount }) => subGroupCount !== 0);
      level = (await concurrently(parents, (parent) => this.subgroupsOf(parent), 8)).flat();
    }
    return levels.flat();
  }

  /** The top-level groups with all that are beneath them, and their attributes and roles, in one request. */
  async tree(): Promise<Group[]> {
    // The server trims the text, so it matches every name. Empty text would count as no search.
    const query = { search: " ", briefRepresentation: false, subGroupsCount: false };
    const [groups] = await Promise.all([
      this.connection.read(reading("the realm's groups"), () => this.connection.admin.groups.find(query)),
      this.requireViewOfAll(),
    ]);
    return groups as Group[];
  }

  /** At every depth. */
  async count(): Promise<number> {
    const { groups } = this.connection.admin;
    return (await this.connection.read(reading("the realm's groups"), () => groups.count())).count;
  }

  async topLevel(): Promise<Group[]> {
    const [groups] = await Promise.all([
      this.list("the realm's groups", (query) => this.connection.admin.groups.find(query)),
      this.requireViewOfAll(),
    ]);
    return groups;
  }

  subgroupsOf({ id, path }: GroupRef): Promise<Group[]> {
    const { groups } = this.connection.admin;
    return this.list(`the subgroups of '${path}'`, (query) => groups.listSubGroups({ parentId: id, ...query }));
  }

  /** The groups whose name contains `text`, and their ancestors, without attributes. */
  async search(text: string): Promise<Group[]> {
    const flat = (groups: GroupRepresentation[] = []): Group[] =>
      groups.flatMap((group) => [group as Group, ...flat(group.subGroups)]);
    // Unpaged, since the server counts a page in matches but answers with their top-level ancestors.
    return flat(
      await this.connection.read(reading("the realm's groups"), () =>
        this.connection.admin.groups.find({ search: text }),
      ),
    );
  }

  /** The groups that every new user joins. */
  defaults(): Promise<Group[]> {
    const { admin, realm } = this.connection;
    return this.connection.read(
      { to: "read the realm's default groups", needs: "view-realm" },
      () => admin.realms.getDefaultGroups({ realm }) as Promise<Group[]>,
    );
  }

  /** The groups that the user is a direct member of, with their attributes. */
  joinedBy(userId: string): Promise<Group[]> {
    return this.list("a user's groups", (query) => this.connection.admin.users.listGroups({ id: userId, ...query }));
  }

  /** Gives the new group's id. The server would ignore roles and subgroups here. */
  create(fields: GroupFields, parent?: GroupRef): Promise<string> {
    const { groups } = this.connection.admin;
    return this.connection.create(
      writing(`create group '${parent?.path ?? ""}/${fields.name}'`),
      async () => (await (parent ? groups.createChildGroup({ id: parent.id }, fields) : groups.create(fields))).id,
      async () =>
        (await (parent ? this.subgroupsOf(parent) : this.topLevel())).find(({ name }) => name === fields.name)?.id,
    );
  }

  /**
   * The server erases an omitted description and replaces given attributes, so `edit` gets the group as it is now.
   * Another `name` renames it.
   */
  async update({ id, path }: GroupRef, edit: (current: Group) => GroupFields): Promise<void> {
    const fields = edit(await this.byId(id));
    await this.connection.update(writing(`update group '${path}'`), () =>
      this.connection.admin.groups.update({ id }, fields),
    );
  }

  /** Without `parent`, to the top. The server does not stop a move under the group's own descendant. */
  async move({ id, name, path }: GroupRef, parent?: GroupRef): Promise<void> {
    const { groups } = this.connection.admin;
    await this.connection.update(writing(`move group '${path}'`), () =>
      parent ? groups.updateChildGroup({ id: parent.id }, { id, name }) : groups.updateRoot({ id, name }),
    );
  }

  /** With all its subgroups. */
  remove({ id, path }: GroupRef): Promise<void> {
    return this.connection.remove(writing(`delete group '${path}'`), () => this.connection.admin.groups.del({ id }));
  }

  /** `roles` are all the realm's, or all one client's. */
  async changeRoles({ id, path }: GroupRef, action: "add" | "remove", roles: Role[]): Promise<void> {
    const holder = { to: `change the roles of group '${path}'`, holders: "groups", id } as const;
    await changeRoleMappings(this.connection, holder, action, roles);
  }

  async setDefault({ id, path }: GroupRef, isDefault: boolean): Promise<void> {
    const { admin, realm } = this.connection;
    await this.connection.update({ to: `change whether new users join '${path}'`, needs: "manage-realm" }, () =>
      isDefault ? admin.realms.addDefaultGroup({ realm, id }) : admin.realms.removeDefaultGroup({ realm, id }),
    );
  }

  /** No values remove the attribute. */
  setAttribute(group: GroupRef, key: string, values: string[]): Promise<void> {
    return this.update(group, ({ name, description, attributes: { [key]: _replaced, ...others } = {} }) => ({
      name,
      description,
      attributes: values.length > 0 ? { ...others, [key]: values } : others,
    }));
  }

  private list(
    what: string,
    request: (query: Page & { briefRepresentation: false }) => Promise<unknown>,
  ): Promise<Group[]> {
    return allPages((page) =>
      this.connection.read(reading(what), () => request({ ...page, briefRepresentation: false }) as Promise<Group[]>),
    );
  }

  /** Lists leave out the groups that an account may not see, without a word. This request gives 403 instead. */
  private requireViewOfAll(): Promise<unknown> {
    return this.connection.read(reading("the realm's groups"), () =>
      this.connection.admin.attackDetection.findOne({ id: "none" }),
    );
  }
}
