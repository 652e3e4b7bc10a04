// The server's groups, walked name by name: a path can fit two groups, since a name may hold a slash.

import type { Group, GroupsAPI } from "../../lib/keycloak/groups.js";
import { groupBy, indexBy, remembered } from "../../lib/util/collections.js";
import { concurrently } from "../../lib/util/concurrently.js";
import { pathOf } from "./declared.js";

export interface StoredGroup {
  record: Group;
  /** Its ancestors' names, and then its own. */
  names: string[];
  parent?: StoredGroup;
}

/** The group and then its ancestors. */
export function lineageOf(group?: StoredGroup): StoredGroup[] {
  return group ? [group, ...lineageOf(group.parent)] : [];
}

export class StoredGroups {
  private readonly byParentId = new Map<string, Promise<Map<string, Group>>>();
  private readonly byId: Map<string, Group>;
  private readonly api?: GroupsAPI;

  /** Either every group of the realm, or the way to ask for those that are needed. */
  constructor(source: Group[] | GroupsAPI) {
    this.api = Array.isArray(source) ? undefined : source;
    this.byId = indexBy(Array.isArray(source) ? source : [], ({ id }) => id);
    for (const [parentId, children] of groupBy(this.byId.values(), ({ parentId = "" }) => parentId))
      this.byParentId.set(parentId, Promise.resolve(indexBy(children, ({ name }) => name)));
  }

  /** Without `parent`, those at the top. */
  async children(parent?: StoredGroup): Promise<StoredGroup[]> {
    return [...(await this.listed(parent)).values()].map((record) => placed(record, parent));
  }

  async child(parent: StoredGroup | undefined, name: string): Promise<StoredGroup | undefined> {
    const names = [...(parent?.names ?? []), name];
    const needsList = this.byParentId.has(parent?.record.id ?? "") || names.some((one) => one.includes("/"));
    const record =
      this.api && !needsList ? await this.api.findByPath(pathOf(names)) : (await this.listed(parent)).get(name);
    return record?.name === name && record.parentId === parent?.record.id ? placed(record, parent) : undefined;
  }

  async at(names: string[]): Promise<StoredGroup | undefined> {
    const parent = names.length > 1 ? await this.at(names.slice(0, -1)) : undefined;
    return names.length > 1 && !parent ? undefined : this.child(parent, names.at(-1) ?? "");
  }

  async withId(id: string): Promise<StoredGroup | undefined> {
    const record = this.api ? await this.api.findById(id) : this.byId.get(id);
    return record && placed(record, record.parentId ? await this.withId(record.parentId) : undefined);
  }

  /** The group and all beneath it, without the branches for which `isLeftOut` holds. */
  async branch(group: StoredGroup, isLeftOut = (_group: StoredGroup) => false): Promise<StoredGroup[]> {
    const children = (await this.children(group)).filter((child) => !isLeftOut(child));
    return [group, ...(await concurrently(children, (child) => this.branch(child, isLeftOut))).flat()];
  }

  private listed(parent?: StoredGroup): Promise<Map<string, Group>> {
    return remembered(this.byParentId, parent?.record.id ?? "", async () => {
      if (!this.api || parent?.record.subGroupCount === 0) return new Map();
      return indexBy(await (parent ? this.api.subgroupsOf(parent.record) : this.api.topLevel()), ({ name }) => name);
    });
  }
}

function placed(record: Group, parent?: StoredGroup): StoredGroup {
  return { record, parent, names: [...(parent?.names ?? []), record.name] };
}
