// The tree that a task asks for, with the server's group for each place in it.

import { normalGroupPath } from "../../lib/keycloak/groups.js";
import { looksExact, namesAlong } from "../../lib/reconcile/group-paths.js";
import type { Context } from "../../lib/reconcile/kind.js";
import type { Report } from "../../lib/task/report.js";
import { remembered } from "../../lib/util/collections.js";
import { type Entry, pathOf } from "./declared.js";
import type { Options } from "./schema.js";
import type { StoredGroup, StoredGroups } from "./stored.js";

/** One place. The root stands for the realm, and has no names. */
export interface Node {
  names: string[];
  parent?: Node;
  children: Map<string, Node>;
  /** Undefined for an ancestor that the task only passes through. */
  entry?: Entry;
  /** The group that is at this place, or is to come here. */
  stored?: StoredGroup;
  /** Set by the step that creates the group. */
  newId?: string;
}

/** For a step as it runs, when the group exists. */
export function refOf({ names, stored, newId }: Node): { id: string; name: string; path: string } {
  return { id: String(stored?.record.id ?? newId), name: names.at(-1) ?? "", path: pathOf(names) };
}

/** All beneath `node`, each before its children. */
export function beneath(node: Node): Node[] {
  return [...node.children.values()].flatMap((child) => [child, ...beneath(child)]);
}

export async function buildTree(context: Context<Options>, top: Entry[], groups: StoredGroups): Promise<Node> {
  const root: Node = { names: [], children: new Map() };
  const place = (entry: Entry, above: Node, names: string[]): Node => {
    const node = names.reduce(childOf, above);
    if (node.entry) entry.report.refuse("", `group '${pathOf(node.names)}' is listed twice.`);
    node.entry = entry;
    for (const child of entry.children) place(child, node, [child.name ?? ""]);
    return node;
  };
  for (const entry of top) {
    const { id } = context.options;
    const found = id === undefined ? undefined : await groups.withId(id);
    const names =
      id === undefined ? await namesOf(context, entry, groups) : await namesById(context, entry, groups, found);
    if (names) place(entry, root, names).stored = found;
  }
  for (const node of beneath(root)) await match(context, node, groups);
  return root;
}

function childOf(parent: Node, name: string): Node {
  return remembered(parent.children, name, () => ({ names: [...parent.names, name], parent, children: new Map() }));
}

async function match(context: Context<Options>, node: Node, groups: StoredGroups): Promise<void> {
  const { parent, names, entry } = node;
  const isReachable = parent?.stored !== undefined || names.length === 1;
  node.stored ??= isReachable ? await groups.child(parent?.stored, names.at(-1) ?? "") : undefined;
  const formerPath = context.options.state === "present" && entry?.isPresent && entry.options.moved_from;
  if (!formerPath) return;

  const path = normalGroupPath(formerPath);
  const former = await groups.at(await resolve(context, path, groups, entry.report, "moved_from"));
  if (former && node.stored && former.record.id !== node.stored.record.id)
    entry.report.warn("moved_from", `nothing is moved, since both '${path}' and '${pathOf(names)}' exist.`);
  node.stored ??= former;
  const problem = !node.stored && !entry.mustExist && (await context.view.groups.whyMissing(path));
  if (problem) entry.report.warn("moved_from", `a new group is created, since ${problem}`);
}

async function namesOf(context: Context<Options>, entry: Entry, groups: StoredGroups): Promise<string[] | undefined> {
  const above =
    entry.path === undefined
      ? await namesOfParents(context, groups)
      : await resolve(context, entry.path, groups, entry.report, "path");
  return above && entry.name !== undefined ? [...above, entry.name] : above;
}

async function namesById(
  context: Context<Options>,
  entry: Entry,
  groups: StoredGroups,
  found?: StoredGroup,
): Promise<string[] | undefined> {
  const { options, view, report } = context;
  if (!found) {
    if (options.state === "present" && view.isOnServer)
      report.refuse("id", `no group has the id '${options.id}'. The server chooses the id of a new group.`);
    return undefined;
  }
  const own = [...found.names.slice(0, -1), entry.name ?? found.record.name];
  const names = options.path === undefined ? own : await namesOf(context, entry, groups);
  if (options.state === "absent" && JSON.stringify(names) !== JSON.stringify(found.names))
    report.refuse("id", `this is the id of '${pathOf(found.names)}', so it is unclear which group to delete.`);
  const last = options.parents?.map(asMap).at(-1);
  if (last && (last.id ? last.id !== found.parent?.record.id : last.name !== found.parent?.record.name))
    report.warn("parents", "ignored beside id. To move the group, give path instead.");
  return options.state === "present" ? names : found.names;
}

/** Undefined if an id among them is wrong. */
async function namesOfParents(
  { options, view, report }: Context<Options>,
  groups: StoredGroups,
): Promise<string[] | undefined> {
  let names: string[] = [];
  for (const [index, { id, name = "" }] of (options.parents ?? []).map(asMap).entries()) {
    const found = id === undefined ? undefined : await groups.withId(id);
    if (id !== undefined && !found) {
      const problem = `no group has the id '${id}'.`;
      if (options.state !== "present") report.warn(`parents[${index}].id`, problem);
      else if (view.isOnServer) report.refuse(`parents[${index}].id`, problem);
      return undefined;
    }
    if (found && index > 0 && JSON.stringify(found.names.slice(0, -1)) !== JSON.stringify(names))
      report.refuse(`parents[${index}].id`, `'${pathOf(found.names)}' is no subgroup of '${pathOf(names)}'.`);
    names = found?.names ?? [...names, name];
  }
  return names;
}

function asMap(parent: string | { id?: string; name?: string }): { id?: string; name?: string } {
  return typeof parent === "string" ? { name: parent } : parent;
}

/** The names along a path. Where none exists yet, each slash divides two names, unless it is written `~/`. */
async function resolve(
  context: Context<Options>,
  path: string,
  groups: StoredGroups,
  report: Report,
  option: string,
): Promise<string[]> {
  const { view } = context;
  if (!view.isOnServer || (await view.groupPaths.isPlain(path))) return namesAlong(path);
  const problem = await view.groupPaths.whyAmbiguous(path);
  if (problem) report.refuse(option, problem);
  const found = problem ? undefined : await view.groups.find(path);
  if (found) return (await groups.withId(found.id))?.names ?? namesAlong(path);
  if (problem || looksExact(path)) return namesAlong(path);
  const cut = path.lastIndexOf("/");
  return [...(await resolve(context, path.slice(0, cut), groups, report, option)), path.slice(cut + 1)];
}
