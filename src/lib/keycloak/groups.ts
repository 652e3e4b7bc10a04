import type GroupRepresentation from "@keycloak/keycloak-admin-client/lib/defs/groupRepresentation.js";
import { concurrently } from "../concurrently.js";
import type { Connection } from "./connection.js";
import type { Operation } from "./errors.js";
import { allPages } from "./paging.js";

export type Group = Omit<GroupRepresentation, "attributes"> & {
  id: string;
  name: string;
  path: string;
  attributes?: Record<string, string[]>;
};

const reading = (what: string): Operation => ({ to: `read ${what}`, needs: "view-users" });

/** `admins` and `/admins/` give `/admins`. */
export function normalGroupPath(path: string): string {
  return `/${path.replace(/^\/|\/$/g, "")}`;
}

export class GroupsAPI {
  constructor(private readonly connection: Connection) {}

  /** With its attributes. Undefined also when the realm does not exist. */
  async findByPath(path: string): Promise<Group | undefined> {
    const normal = normalGroupPath(path);
    if (normal === "/") return undefined;
    const names = normal.slice(1).split("/");
    // A URL loses empty and dot segments. Escaped slashes keep them, but some proxies refuse those.
    const segments = names.some((name) => /^\.{0,2}$/.test(name)) ? [normal] : names;
    return this.connection.find(reading(`group '${normal}'`), () =>
      this.connection.endpoint<Group>("GET", ["group-by-path", ...segments]),
    );
  }

  byId(id: string): Promise<Group> {
    return this.connection.read(reading("a group"), () => this.connection.endpoint<Group>("GET", ["groups", id]));
  }

  findById(id: string): Promise<Group | undefined> {
    return this.connection.find(reading("a group"), () => this.connection.endpoint<Group>("GET", ["groups", id]));
  }

  /** Every group at every depth, with its attributes. */
  async listAll(): Promise<Group[]> {
    const levels: Group[][] = [];
    let [level] = await Promise.all([this.list("the realm's groups", ["groups"]), this.requireViewOfAll()]);
    while (level.length > 0) {
      levels.push(level);
      const parents = level.filter(({ subGroupCount }) => subGroupCount !== 0);
      const children = ({ id, path }: Group): Promise<Group[]> =>
        this.list(`the subgroups of '${path}'`, ["groups", id, "children"]);
      level = (await concurrently(parents, children, 8)).flat();
    }
    return levels.flat();
  }

  /** The groups that the user is a direct member of, with their attributes. */
  joinedBy(userId: string): Promise<Group[]> {
    return this.list("a user's groups", ["users", userId, "groups"]);
  }

  /** All ancestors of `groups`, and `groups` themselves, by id. A path cannot tell them: a name may hold a slash. */
  async withAncestors(groups: readonly Group[]): Promise<Map<string, Group>> {
    const known = new Map(groups.map((group) => [group.id, group]));
    for (let level = groups; level.length > 0; ) {
      const parentIds = new Set(level.flatMap(({ parentId }) => (parentId && !known.has(parentId) ? [parentId] : [])));
      level = await Promise.all([...parentIds].map((id) => this.byId(id)));
      for (const parent of level) known.set(parent.id, parent);
    }
    return known;
  }

  /** No values remove the attribute. A PUT erases the description and the attributes that it omits. */
  async setAttribute(current: Group, attribute: string, values: string[]): Promise<void> {
    const { id, name, path, description } = current;
    const attributes = { ...current.attributes, [attribute]: values.length > 0 ? values : undefined };
    await this.connection.update({ to: `update group '${path}'`, needs: "manage-users" }, () =>
      this.connection.endpoint("PUT", ["groups", id], { body: { name, description, attributes } }),
    );
  }

  private list(what: string, segments: string[]): Promise<Group[]> {
    return allPages((page) =>
      this.connection.read(reading(what), () =>
        this.connection.endpoint<Group[]>("GET", segments, { query: { ...page, briefRepresentation: false } }),
      ),
    );
  }

  /** Lists leave out the groups that an account may not see, without a word. This request gives 403 instead. */
  private requireViewOfAll(): Promise<unknown> {
    return this.connection.read(reading("the realm's groups"), () =>
      this.connection.admin.attackDetection.findOne({ id: "none" }),
    );
  }
}

/** The group, then its ancestors, out of what `withAncestors` gave. */
export function lineageOf(group: Group, known: ReadonlyMap<string, Group>): Group[] {
  const parent = group.parentId === undefined ? undefined : known.get(group.parentId);
  return parent ? [group, ...lineageOf(parent, known)] : [group];
}
