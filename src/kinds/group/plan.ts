// Decides what becomes of each group, and refuses what the server would refuse or get wrong.

import { type RoleName, rolesNamed } from "../../lib/keycloak/roles.js";
import { type Details, haveSameDetails, mergeDetails } from "../../lib/parts/details.js";
import { listPath, type RoleStep, roleSteps } from "../../lib/parts/role-lists.js";
import { DEFAULT_GROUP_ATTRIBUTE } from "../../lib/passwords/rules.js";
import type { Fate } from "../../lib/reconcile/change.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { prunableAmong } from "../../lib/reconcile/ownership.js";
import { groupBy, sortedBy } from "../../lib/util/collections.js";
import { type Entry, pathOf } from "./declared.js";
import { addressOf } from "./ownable.js";
import type { Current } from "./read.js";
import { type Options, prunes } from "./schema.js";
import type { StoredGroup } from "./stored.js";
import { beneath, type Node, refOf } from "./tree.js";

/** For a group that the task lists as present. */
export interface GroupPlan {
  node: Node;
  fate: Fate;
  after: Details;
  isMoved: boolean;
  isRenamed: boolean;
  roleSteps: RoleStep[];
  /** Set where that changes. */
  becomesDefault?: boolean;
  /** For a moved or renamed group: all that get another path, itself first. */
  branch: StoredGroup[];
}

export interface TreePlan {
  groups: GroupPlan[];
  /** Each is a group and then all beneath it that go too. */
  deletions: [StoredGroup, ...StoredGroup[]][];
  /** How many of the entries that are to be absent are so already. */
  absentCount: number;
}

export function rolesOf(group?: StoredGroup): RoleName[] {
  return rolesNamed(group?.record.realmRoles, group?.record.clientRoles);
}

export async function planTree(context: Context<Options>, root: Node, current: Current): Promise<TreePlan> {
  const nodes = beneath(root);
  const groups: GroupPlan[] = [];
  for (const node of nodes) {
    if (node.entry) await checkAncestors(context, node, node.entry);
    if (node.entry?.isPresent) groups.push(await planGroup(context, node, node.entry, current));
  }
  const claims = groupBy(nodes, ({ stored }) => stored?.record.id ?? "");
  claims.delete("");
  for (const rivals of claims.values()) if (rivals.length > 1) refuseRivals(rivals, groups);

  const absent = nodes.filter((node) => node.entry?.isPresent === false && !absentAbove(node));
  const doomed = absent.flatMap(({ stored }) => stored ?? []);
  const staying = new Set(groups.map(({ node }) => node.stored?.record.id));
  // A group that has an owner stays, and so do those above it. What else is beneath them goes.
  const pruneBeneath = async (parent?: StoredGroup): Promise<void> => {
    const children = sortedBy(await current.groups.children(parent), ({ record }) => record.name);
    for (const child of children.filter(({ record }) => !claims.has(record.id))) {
      const branch = await current.groups.branch(child, ({ record }) => staying.has(record.id));
      const prunable = await prunableAmong(context.view, branch, ({ names, record }) => ({
        address: addressOf(names),
        id: record.id,
      }));
      if (prunable.length === branch.length) doomed.push(child);
      else await pruneBeneath(child);
    }
  };
  for (const node of prunedNodes(context.options, root)) await pruneBeneath(node.stored);
  const deletions: TreePlan["deletions"] = [];
  for (const group of doomed) {
    const [, ...subgroups] = await current.groups.branch(group, ({ record }) => staying.has(record.id));
    deletions.push([group, ...subgroups]);
  }
  return { groups, deletions, absentCount: absent.filter(({ stored }) => !stored).length };
}

async function planGroup(context: Context<Options>, node: Node, entry: Entry, current: Current): Promise<GroupPlan> {
  const { options, api } = context;
  const { stored, names } = node;
  const { options: given, report } = entry;
  const path = pathOf(names);
  // The module password_policy keeps a group's rules in that attribute.
  const prunesAttribute = (key: string): boolean => prunes(options, "attributes") && key !== DEFAULT_GROUP_ATTRIBUTE;
  const after = mergeDetails(stored?.record ?? {}, given, prunesAttribute);
  const steps = await roleSteps(
    { ...context, report },
    {
      at: { kind: "group", name: path },
      option: listPath,
      kind: "role_mapping",
      declared: given,
      held: rolesOf(stored),
      prunes: ({ client }) => {
        const list = client ? "client_roles" : "realm_roles";
        return given[list] !== undefined && prunes(options, list);
      },
      write: (action, roles) => api.groups.changeRoles(refOf(node), action, roles),
    },
  );
  const isDefault = stored !== undefined && current.defaultIds.includes(stored.record.id);
  const becomesDefault = given.default === isDefault ? undefined : given.default;
  const isMoved = stored !== undefined && !hasItsParent(node, stored);
  const isRenamed = stored !== undefined && stored.record.name !== names.at(-1);
  const branch = stored && (isMoved || isRenamed) ? await current.groups.branch(stored) : [];
  const plan = { node, after, isMoved, isRenamed, roleSteps: steps, becomesDefault, branch };
  // Only check mode gets further with this, and expects an earlier task to create the group.
  if (!stored && entry.mustExist) return { ...plan, fate: "updated" };
  if (!stored) {
    if (names.at(-1) !== names.at(-1)?.trim()) report.warn("", `the server keeps the spaces around '${names.at(-1)}'.`);
    return { ...plan, fate: "created" };
  }
  if (branch.length > 0) await checkMove(context, plan, stored, current);
  const isSame = haveSameDetails(stored.record, after) && steps.length === 0 && becomesDefault === undefined;
  return { ...plan, fate: branch.length > 0 ? "moved" : isSame ? "unchanged" : "updated" };
}

function hasItsParent({ parent, names }: Node, stored: StoredGroup): boolean {
  if (names.length === 1) return stored.parent === undefined;
  return stored.parent !== undefined && stored.parent.record.id === parent?.stored?.record.id;
}

async function checkMove(
  { options }: Context<Options>,
  { node, isMoved, isRenamed }: Pick<GroupPlan, "node" | "isMoved" | "isRenamed">,
  stored: StoredGroup,
  { groups }: Current,
): Promise<void> {
  const { entry, parent, names } = node;
  // That takes two writes, and between them only its id would find the group.
  if (isMoved && isRenamed && entry?.options.moved_from)
    entry.report.refuse("moved_from", "this would both move and rename the group. Use a task for each.");
  if (options.id === undefined || (names.length > 1 && !parent?.stored)) return;
  // A group that is both moved and renamed arrives under its old name.
  for (const name of new Set([names.at(-1) ?? "", ...(isMoved ? [stored.record.name] : [])])) {
    const other = await groups.child(parent?.stored, name);
    if (other) entry?.report.refuse("id", `another group is at '${pathOf(other.names)}'.`);
  }
}

/** Several places have the same group of the server's. */
function refuseRivals(rivals: Node[], plans: GroupPlan[]): void {
  for (const { node } of plans.filter((plan) => plan.fate === "moved" && rivals.includes(plan.node))) {
    const from = pathOf(node.stored?.names ?? []);
    const problem = rivals.some((rival) => beneath(rival).includes(node))
      ? `'${from}' cannot move beneath itself.`
      : `'${from}' cannot move here, since the task also needs it elsewhere.`;
    node.entry?.report.refuse(node.entry.options.moved_from ? "moved_from" : "path", problem);
  }
}

/** Ancestors that the task does not list are never created. */
async function checkAncestors({ options, view }: Context<Options>, node: Node, entry: Entry): Promise<void> {
  const { report, isPresent } = entry;
  const absent = absentAbove(node);
  if (absent && isPresent)
    report.refuse("", `'${pathOf(node.names)}' is beneath '${pathOf(absent.names)}', which is to be absent.`);
  const missing = ancestorsOf(node).findLast((above) => !above.entry && !above.stored);
  const isReported = entry.mustExist && !node.stored;
  if (!missing || absent || isReported || (!entry.path && !options.parents)) return;
  const path = pathOf(missing.names);
  const option = entry.path ? "path" : "parents";
  // The lookup also takes a group with a slash in its name for that path.
  const problem = (await view.groups.whyMissing(path)) ?? (view.isOnServer && `group '${path}' does not exist.`);
  if (problem && isPresent) report.missing(option, problem);
  else if (problem) report.warn(option, `nothing is deleted, since ${problem}`);
}

/** The nearest first, and without the root. */
export function ancestorsOf({ parent }: Node): Node[] {
  return parent?.parent ? [parent, ...ancestorsOf(parent)] : [];
}

function absentAbove(node: Node): Node | undefined {
  return ancestorsOf(node).find(({ entry }) => entry?.isPresent === false);
}

/** The places whose unlisted subgroups go. */
function prunedNodes(options: Options, root: Node): Node[] {
  if (options.state !== "present" || !prunes(options, "groups")) return [];
  const own = options.sub_groups && beneath(root).find(({ entry }) => entry);
  const top = options.groups ? root : own;
  const stays = (node: Node): boolean => node.entry?.isPresent !== false && !absentAbove(node);
  return (top ? [top, ...beneath(top)] : []).filter((node) => node === root || (node.stored && stays(node)));
}
