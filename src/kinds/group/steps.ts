// Turns the plan into writes: parents before their subgroups, then what is taken away, and deletions last.

import { randomUUID } from "node:crypto";
import { hasStatus } from "../../lib/connection/errors.js";
import type { RoleName } from "../../lib/keycloak/roles.js";
import { isAdminRole } from "../../lib/parts/built-in-roles.js";
import { detailsOf, haveSameDetails, reapplyDetails } from "../../lib/parts/details.js";
import { toRoleLists } from "../../lib/parts/role-lists.js";
import { failIfSkipped, type Imported } from "../../lib/reconcile/bulk.js";
import type { Address } from "../../lib/reconcile/change.js";
import { type Change, changeOf } from "../../lib/reconcile/change.js";
import { exactPath } from "../../lib/reconcile/group-paths.js";
import { guessedStep } from "../../lib/reconcile/incomplete.js";
import type { Context } from "../../lib/reconcile/kind.js";
import type { Step, Work } from "../../lib/reconcile/step.js";
import { joined } from "../../lib/reconcile/step.js";
import { groupBy, sortedSet } from "../../lib/util/collections.js";
import { pathOf } from "./declared.js";
import { type GroupPlan, rolesOf, type TreePlan } from "./plan.js";
import type { StoredGroup } from "./stored.js";
import { beneath, type Node, refOf } from "./tree.js";

/** From this many new groups on, imports replace their requests. */
const IMPORT_FROM = 10;
/** The time for one import grows with the square of its size, so each gets about this many groups. */
const IMPORT_SIZE = 25;
/** An import takes only whole top-level branches. A larger one is quicker group by group. */
const LARGEST_IMPORT = 200;

/** A new top-level group's plan, and then those of all beneath it. */
type Branch = [GroupPlan, ...GroupPlan[]];

export function stepsFor(context: Context, { groups, deletions }: TreePlan): Work[] {
  const branches = importable(context, groups);
  const imported = new Set(branches.flat());
  const single = groups.filter((plan) => !imported.has(plan));
  const levels = [...groupBy(single, ({ node }) => String(node.names.length))].sort(([one], [other]) => +one - +other);
  const batch = (lanes: Step[][]): Work[] => {
    const busy = lanes.filter((lane) => lane.length > 0);
    return busy.length > 0 ? [{ lanes: busy }] : [];
  };
  return [
    ...batch(inChunks(branches).map((chunk) => [importStep(context, chunk)])),
    ...levels.flatMap(([, plans]) => batch(plans.map((plan) => writeSteps(context, plan)))),
    // After the roles, so that no new user joins a group before it is whole.
    ...groups.flatMap((plan) => defaultStep(context, plan)),
    ...batch(single.map(({ roleSteps }) => roleSteps.filter(({ action }) => action === "remove"))),
    ...batch(deletions.map((branch) => [deleteStep(context, branch)])),
  ];
}

function writeSteps(context: Context, plan: GroupPlan): Step[] {
  const { stored, entry, names } = plan.node;
  const whenMissing = (): Step =>
    entry?.mustExist ? guessedStep({ kind: "group", name: pathOf(names) }, "present") : createStep(context, plan);
  return [
    ...(stored ? updateSteps(context, plan, stored) : [whenMissing()]),
    ...plan.roleSteps.filter(({ action }) => action === "add"),
  ];
}

function createStep({ api }: Context, { node, after }: GroupPlan): Step {
  const { name, path } = refOf(node);
  return {
    changes: [changeOf({ kind: "group", name: path }, { after: detailsOf(after) })],
    creates: referencesTo(node.names),
    async run() {
      node.newId = await api.groups.create({ name, ...after }, parentOf(node));
    },
  };
}

function updateSteps({ api }: Context, plan: GroupPlan, { record, names }: StoredGroup): Step[] {
  const { node, after, isMoved, isRenamed, branch } = plan;
  const { name, path } = refOf(node);
  const change = (action: string, before: object, after: object): Change[] => [
    changeOf({ kind: "group", name: path }, { before, after }, { action }),
  ];
  const relocation = {
    creates: branch.flatMap((group) => referencesTo([...node.names, ...group.names.slice(names.length)])),
    deletes: branch.flatMap((group) => referencesTo(group.names)),
  };
  const [from, to] = [{ path: pathOf(names) }, { path }];
  const move = { ...relocation, changes: change("move", from, to), run: () => api.groups.move(record, parentOf(node)) };
  const [old, next] = [detailsOf(record), detailsOf(after)];
  const run = (): Promise<void> =>
    api.groups.update(record, (current) => ({
      name: isRenamed ? name : current.name,
      ...reapplyDetails(record, after, current),
    }));
  const renaming = isMoved ? change("rename", old, next) : change("rename", { ...from, ...old }, { ...to, ...next });
  const rename = { ...relocation, changes: renaming, run };
  const update = haveSameDetails(record, after) ? [] : [{ changes: change("update", old, next), run }];
  return [...(isMoved ? [move] : []), ...(isRenamed ? [rename] : update)];
}

function defaultStep({ api }: Context, { node, becomesDefault: isDefault }: GroupPlan): Step[] {
  if (isDefault === undefined) return [];
  const change = changeOf(
    { kind: "group", name: pathOf(node.names) },
    { before: node.stored && { default: !isDefault }, after: { default: isDefault } },
    { action: isDefault ? "add" : "remove", kind: "default_group" },
  );
  return [{ changes: [change], run: () => api.groups.setDefault(refOf(node), isDefault) }];
}

function deleteStep({ api }: Context, branch: [StoredGroup, ...StoredGroup[]]): Step {
  const [group, ...subgroups] = branch;
  const path = pathOf(group.names);
  const sub_groups = sortedSet(subgroups.map(({ names }) => pathOf(names)));
  const before = { ...detailsOf(group.record), ...toRoleLists(rolesOf(group)), sub_groups };
  return {
    changes: [changeOf({ kind: "group", name: path }, { before })],
    deletes: branch.flatMap(({ names }) => referencesTo(names)),
    run: () => api.groups.remove(group.record),
  };
}

function parentOf({ parent, names }: Node): ReturnType<typeof refOf> | undefined {
  return parent && names.length > 1 ? refOf(parent) : undefined;
}

/** Other tasks may write a name with a slash either way. */
function referencesTo(names: string[]): Address[] {
  const paths = names.some((name) => name.includes("/")) ? [pathOf(names), exactPath(names)] : [pathOf(names)];
  return paths.map((name) => ({ kind: "group", name }));
}

/**
 * An import finds a group by its path, trims the names of roles, and hands out admin roles without asking who may.
 * Branches where that would matter are written group by group.
 */
function importable({ options }: Context, plans: GroupPlan[]): Branch[] {
  const isSafe = (role: RoleName): boolean => role.name === role.name.trim() && !isAdminRole(role, options.realm);
  const fitting = new Map(
    plans.filter((plan) => plan.fate === "created" && rolesGiven(plan).every(isSafe)).map((plan) => [plan.node, plan]),
  );
  const branches = [...fitting.values()].flatMap((top): Branch[] => {
    if (top.node.names.length > 1 || top.node.names.join().includes("/")) return [];
    const nodes = beneath(top.node);
    const below = nodes.flatMap((node) => fitting.get(node) ?? []);
    return below.length === nodes.length && nodes.length < LARGEST_IMPORT ? [[top, ...below]] : [];
  });
  return branches.flat().length >= IMPORT_FROM ? branches : [];
}

function inChunks(branches: Branch[]): GroupPlan[][] {
  const chunks: GroupPlan[][] = [];
  for (const branch of branches) {
    const last = chunks.at(-1);
    if (last && last.length < IMPORT_SIZE) last.push(...branch);
    else chunks.push([...branch]);
  }
  return chunks;
}

function importStep(context: Context, plans: GroupPlan[]): Step {
  const byParent = groupBy(plans, ({ node }) => exactPath(node.names.slice(0, -1)));
  const recordsUnder = (names: string[]): object[] =>
    (byParent.get(exactPath(names)) ?? []).map((plan) => {
      const { realm_roles, client_roles } = toRoleLists(rolesGiven(plan));
      plan.node.newId = randomUUID();
      const subGroups = recordsUnder(plan.node.names);
      return { ...refOf(plan.node), ...plan.after, realmRoles: realm_roles, clientRoles: client_roles, subGroups };
    });
  const branches = [...groupBy(plans, ({ node }) => node.names[0] ?? "")].map(
    ([name, branch]): Imported => ({
      name,
      title: `group '/${name}'`,
      steps: branch.flatMap((plan) => writeSteps(context, plan)),
    }),
  );
  const steps = branches.flatMap((branch) => branch.steps);
  const run: Step["run"] = async (wrote) => {
    try {
      failIfSkipped(branches, await context.api.realm.import({ groups: recordsUnder([]) }), wrote);
    } catch (error) {
      // An import needs manage-realm, which groups otherwise do not.
      if (!hasStatus(error, 403)) throw error;
      for (const step of steps) await step.run(wrote).then(() => wrote(...step.changes));
    }
  };
  return { ...joined(steps), run };
}

function rolesGiven({ roleSteps }: GroupPlan): RoleName[] {
  return roleSteps.flatMap(({ roles }) => roles);
}
