// Says what deleting or moving a group, or taking a role from it, does to its members.

import { GROUP_NAME, type Loss } from "../../lib/effects/loss.js";
import { warnOfLosses } from "../../lib/effects/warnings.js";
import type { Group } from "../../lib/keycloak/groups.js";
import { describeRole } from "../../lib/keycloak/roles.js";
import { rolesThat } from "../../lib/parts/role-lists.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { groupBy } from "../../lib/util/collections.js";
import { pathOf } from "./declared.js";
import { ancestorsOf, type GroupPlan, rolesOf, type TreePlan } from "./plan.js";
import { lineageOf, type StoredGroup } from "./stored.js";

export async function warnOfTree(context: Context, { groups, deletions }: TreePlan): Promise<void> {
  const losses = [
    ...groups.flatMap((plan) => [...ofMove(plan), ...ofRemovedRoles(plan)]),
    ...deletions.map((branch) => ofDeletion(context, branch)),
  ];
  warnOfLikelyMoves(groups, deletions.flat());
  await warnOfLosses(context, losses);
}

/** One group of a name goes and one comes, as when someone has moved it in the task's tree. */
function warnOfLikelyMoves(plans: GroupPlan[], deleted: StoredGroup[]): void {
  const going = groupBy(deleted, ({ record }) => record.name);
  const created = plans.filter(({ fate }) => fate === "created");
  for (const [name, [{ node }, rival]] of groupBy(created, ({ node }) => node.names.at(-1) ?? "")) {
    const [old, other] = going.get(name) ?? [];
    if (!old || other || rival) continue;
    const from = pathOf(old.names);
    node.entry?.report.warn(
      "",
      `'${from}' is deleted, and its members do not follow. To move it, give moved_from: ${from}.`,
    );
  }
}

function ofDeletion({ report }: Context, branch: [StoredGroup, ...StoredGroup[]]): Loss {
  const [{ names, parent }, ...subgroups] = branch;
  const action = `Deleting group '${pathOf(names)}'`;
  const count = subgroups.length === 1 ? "subgroup" : `${subgroups.length} subgroups`;
  if (subgroups.length > 0) report.warn("", `${action} also deletes its ${count}.`);
  const ancestors = lineageOf(parent);
  return {
    at: { kind: "group", name: pathOf(names) },
    action,
    deletedGroups: recordsOf(branch),
    leftAncestors: recordsOf(ancestors),
    lostRoles: [...branch, ...ancestors].flatMap(rolesOf),
  };
}

function ofMove({ node, branch, isMoved, isRenamed }: GroupPlan): Loss[] {
  const [group] = branch;
  if (!group) return [];
  const action = `${isMoved ? "Moving" : "Renaming"} group '${pathOf(group.names)}' to '${pathOf(node.names)}'`;
  const [before, after] = [lineageOf(group.parent), ancestorsOf(node).flatMap(({ stored }) => stored ?? [])];
  const without = (groups: StoredGroup[], others: StoredGroup[]): StoredGroup[] =>
    groups.filter(({ record }) => !others.some((other) => other.record.id === record.id));
  const heldAfter = [group, ...after].flatMap(rolesOf).map(describeRole);
  return [
    {
      at: { kind: "group", name: pathOf(node.names) },
      action,
      formerNames: [
        ...branch.map(({ names }) => ({ kind: "group", name: pathOf(names) })),
        ...(isRenamed ? [{ kind: GROUP_NAME, name: group.record.name }] : []),
      ],
      leftAncestors: recordsOf(without(before, after)),
      joinedAncestors: recordsOf(without(after, before)),
      lostRoles: before.flatMap(rolesOf).filter((role) => !heldAfter.includes(describeRole(role))),
    },
  ];
}

function ofRemovedRoles({ node, roleSteps }: GroupPlan): Loss[] {
  return rolesThat("remove", roleSteps).map((role) => ({
    at: { kind: "group", name: pathOf(node.names) },
    action: `Taking ${describeRole(role)} from group '${pathOf(node.names)}'`,
    lostRoles: [role],
  }));
}

function recordsOf(groups: StoredGroup[]): Group[] {
  return groups.map(({ record }) => record);
}
