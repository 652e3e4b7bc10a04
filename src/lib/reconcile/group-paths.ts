// A group's name may hold a slash, so a top-level `ops/lead` and the subgroup `lead` of `ops` have the same path.
// Their exact paths tell them apart: `/ops~/lead` and `/ops//lead`.

import type { Group, GroupsAPI } from "../keycloak/groups.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import { Refusal } from "../task/problems.js";
import { groupBy, indexBy, remembered } from "../util/collections.js";

/** A group with its ancestors' names and then its own. */
interface Placed {
  group: Group;
  names: string[];
}

/** Only a path with a slash after its first can fit two groups. */
export function hasInnerSlash(path: string): boolean {
  return path.includes("/", 1);
}

/** The names along an exact path, or along one whose names hold no slash. */
export function namesAlong(path: string): string[] {
  return path
    .slice(1)
    .split(/(?<!~)\/\/?/)
    .map((name) => name.replaceAll("~/", "/"));
}

/** An exact path as the server writes it. */
export function plainPath(path: string): string {
  return `/${namesAlong(path).join("/")}`;
}

/** Resolves paths. Each group that it gives has a `path` that fits no other: the server's, or else the exact one. */
export class GroupPaths {
  private slashed?: Promise<Placed[]>;
  private readonly byServerPath = new Map<string, Promise<Placed[]>>();

  constructor(private readonly api: GroupsAPI) {}

  /** Fails for a path that fits several. Ask `whyAmbiguous` first, to report that with other mistakes. */
  async find(path: string): Promise<Group | undefined> {
    const fitting = await this.fitting(path);
    const problem = ambiguity(path, fitting);
    if (problem) throw new Refusal([{ level: "mistake", path: "", text: problem }]);
    const group = fitting[0]?.group;
    return group && { ...group, path: await this.pathOf(group) };
  }

  async all(): Promise<Group[]> {
    const placed = place(await this.api.listAll());
    this.slashed ??= Promise.resolve(placed.filter(hasSlashedName));
    const sharing = groupBy(placed, ({ group }) => group.path);
    return placed.map(({ group, names }) =>
      sharing.get(group.path)?.length === 1 ? group : { ...group, path: exactPath(names) },
    );
  }

  async whyAmbiguous(path: string): Promise<string | undefined> {
    return (await this.isPlain(path)) ? undefined : ambiguity(path, await this.fitting(path));
  }

  /** A task's path as `find` spells it. One that fits no group, or several, stays as it is. */
  async spelling(path: string): Promise<string> {
    const [only, other] = (await this.isPlain(path)) ? [] : await this.fitting(path);
    return only && !other ? this.pathOf(only.group) : path;
  }

  /** The same for a group that the server gave elsewhere, such as among a user's. */
  async pathOf({ id, path }: Pick<Group, "id" | "path">): Promise<string> {
    const sharing = (await this.slashedAlong(path)).length > 0 ? await this.withServerPath(path) : [];
    const own = sharing.length > 1 && sharing.find(({ group }) => group.id === id);
    return own ? exactPath(own.names) : path;
  }

  /** Whether the path can only be read name by name, so that the server's own search by path is sure to follow it. */
  async isPlain(path: string): Promise<boolean> {
    return !looksExact(path) && (await this.slashedAlong(path)).length === 0;
  }

  forget(): void {
    this.slashed = undefined;
    this.byServerPath.clear();
  }

  private async fitting(path: string): Promise<Placed[]> {
    const literal = await this.withServerPath(path);
    if (literal.length > 0 || !looksExact(path)) return literal;
    const exact = exactPath(namesAlong(path));
    return (await this.withServerPath(plainPath(path))).filter(({ names }) => exactPath(names) === exact);
  }

  /** The server's search by path takes the shortest name at each level, and never turns back. */
  private withServerPath(path: string): Promise<Placed[]> {
    return remembered(this.byServerPath, path, async () => {
      const [found, starts] = await Promise.all([
        path.includes("//") ? undefined : this.api.findByPath(path),
        this.slashedAlong(path),
      ]);
      const others = (await Promise.all(starts.map((start) => this.descend(start, path)))).flat();
      // Some databases ignore letter case.
      if (found?.path !== path || others.some(({ group }) => group.id === found.id)) return others;
      return [{ group: found, names: path.slice(1).split("/") }, ...others];
    });
  }

  private async descend({ group: start, names }: Placed, path: string): Promise<Placed[]> {
    const below = path.slice(start.path.length).split("/").slice(1);
    let group: Group | undefined = await this.api.byId(start.id);
    for (const name of below) group &&= (await this.api.subgroupsOf(group)).find((child) => child.name === name);
    return group ? [{ group, names: [...names, ...below] }] : [];
  }

  /** The groups with a slash in their name that `path` leads to or through. One request finds all, and most realms have none. */
  private async slashedAlong(path: string): Promise<Placed[]> {
    if (!hasInnerSlash(path)) return [];
    // An account that may not search groups is left with the server's reading of a path.
    this.slashed ??= this.api
      .search("/")
      .catch(unlessForbidden)
      .then((groups = []) => place(groups).filter(hasSlashedName));
    return (await this.slashed).filter(({ group }) => `${path}/`.startsWith(`${group.path}/`));
  }
}

export function looksExact(path: string): boolean {
  return /[~/]\//.test(path);
}

export function exactPath(names: string[]): string {
  const escaped = names.map((name) => name.replaceAll("/", "~/"));
  return `/${escaped.join(names.some((name) => name.includes("/")) ? "/" : "//")}`;
}

function hasSlashedName({ group }: Placed): boolean {
  return group.name.includes("/");
}

function place(groups: Group[]): Placed[] {
  const byId = indexBy(groups, ({ id }) => id);
  const namesOf = (group?: Group): string[] => (group ? [...namesOf(byId.get(group.parentId ?? "")), group.name] : []);
  return groups.map((group) => ({ group, names: namesOf(group) }));
}

function ambiguity(path: string, fitting: Placed[]): string | undefined {
  if (fitting.length < 2) return undefined;
  const choices = fitting.map(({ names }) => {
    const lineage = names.map((name) => `'${name}'`).reverse();
    return `'${exactPath(names)}' for the ${names.length > 1 ? "subgroup" : "top-level group"} ${lineage.join(" of ")}`;
  });
  return `'${path}' is the path of ${fitting.length} groups. Write ${choices.join(", or ")}.`;
}
