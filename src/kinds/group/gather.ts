import { detailsOf } from "../../lib/parts/details.js";
import { toRoleLists } from "../../lib/parts/role-lists.js";
import { exactPath } from "../../lib/reconcile/group-paths.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { sortedBy, withoutEmpty } from "../../lib/util/collections.js";
import { pathOf } from "./declared.js";
import { rolesOf } from "./plan.js";
import type { Current } from "./read.js";
import type { StoredGroup, StoredGroups } from "./stored.js";
import type { Node } from "./tree.js";

/** The groups beneath `parent`, as a realm export has them. */
export async function gatherTree(groups: StoredGroups, parent?: StoredGroup): Promise<object[]> {
  const entries: object[] = [];
  for (const group of sortedBy(await groups.children(parent), ({ record }) => record.name)) {
    const { realm_roles: realmRoles, client_roles: clientRoles } = toRoleLists(rolesOf(group));
    const lists = withoutEmpty({ realmRoles, clientRoles, subGroups: await gatherTree(groups, group) });
    entries.push({ name: group.record.name, ...detailsOf(group.record), ...lists });
  }
  return entries;
}

/** One group that the task names, by a path that fits no other. */
export async function gatherGroup({ view }: Context, node: Node, { defaultIds }: Current): Promise<object> {
  const { names, stored } = node;
  const isPlain = !view.isOnServer || (await view.groupPaths.isPlain(pathOf(names)));
  const path = isPlain && !names.join().includes("/") ? pathOf(names) : exactPath(names);
  if (!stored) return { path, state: "absent" };
  const isDefault = defaultIds.includes(stored.record.id);
  return { path, ...detailsOf(stored.record), ...toRoleLists(rolesOf(stored)), ...(isDefault && { default: true }) };
}
