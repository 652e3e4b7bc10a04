import type { Group } from "../../lib/keycloak/groups.js";
import { preferRoleLists, rolesAfter, toRoleLists } from "../../lib/parts/role-lists.js";
import type { Fate } from "../../lib/reconcile/change.js";
import type { Context, Gathered, Kind } from "../../lib/reconcile/kind.js";
import { declare, type Entry, everyEntry, pathOf } from "./declared.js";
import { warnOfTree } from "./effects.js";
import { gatherGroup, gatherTree } from "./gather.js";
import { planTreeGrants } from "./grants.js";
import { checkMustExist } from "./must-exist.js";
import { markPasswordRules } from "./password-rules.js";
import { type GroupPlan, planTree, rolesOf, type TreePlan } from "./plan.js";
import { type Current, read } from "./read.js";
import type { Options } from "./schema.js";
import { stepsFor } from "./steps.js";
import { StoredGroups } from "./stored.js";
import { beneath, buildTree, type Node, refOf } from "./tree.js";

export interface Outcome {
  fates: Fate[];
  /** The group that the options name outside `groups`, unless it is absent afterwards. */
  after?: Partial<Group>;
}

export interface Found extends Gathered {
  group?: Group;
}

export const kind: Kind<Options, Entry[], Current, Outcome, Found> = {
  check: declare,
  read,
  blank: () => ({ groups: new StoredGroups([]), defaultIds: [] }),

  async plan(context, top, current) {
    const { options, api } = context;
    preferRoleLists(
      context,
      everyEntry(top).map((entry) => entry.options),
    );
    const tree = await planTree(context, await rootOf(context, top, current), current);
    planTreeGrants(context, tree);
    await warnOfTree(context, tree);
    await markPasswordRules(context, tree);
    const steps = stepsFor(context, tree);

    const own = options.groups ? undefined : tree.groups[0];
    let after = own && plannedRecord(own);
    const readBack = async (node: Node): Promise<void> => {
      after = await api.groups.byId(refOf(node).id);
    };
    if (own && steps.length > 0) steps.push({ changes: [], run: () => readBack(own.node) });
    return { steps, outcome: () => ({ fates: fatesOf(tree), after }) };
  },

  async gather(context, top, current) {
    const { groups, id, name, parents } = context.options;
    if (top.length === 0 && !groups) return { gathered: { groups: await gatherTree(current.groups) } };
    const nodes = beneath(await rootOf(context, top, current)).filter(({ entry }) => entry);
    const entries = await Promise.all(nodes.map((node) => gatherGroup(context, node, current)));
    if (groups) return { gathered: { groups: entries } };
    return { group: nodes[0]?.stored?.record, gathered: entries[0] ?? { id, name, parents, state: "absent" } };
  },
};

async function rootOf(context: Context<Options>, top: Entry[], current: Current): Promise<Node> {
  const root = current.root ?? (await buildTree(context, top, current.groups));
  await checkMustExist(context, top, root);
  return root;
}

function fatesOf({ groups, deletions, absentCount }: TreePlan): Fate[] {
  return [
    ...groups.map(({ fate }) => fate),
    ...deletions.flat().map((): Fate => "deleted"),
    ...Array<Fate>(absentCount).fill("unchanged"),
  ];
}

/** The group as the plan leaves it, in the server's form. */
function plannedRecord({ node, after, roleSteps }: GroupPlan): Partial<Group> {
  const { description: _replaced, ...record } = node.stored?.record ?? {};
  const roles = toRoleLists(rolesAfter(rolesOf(node.stored), roleSteps));
  const { realm_roles: realmRoles = [], client_roles: clientRoles = {} } = roles;
  const place = { name: node.names.at(-1), path: pathOf(node.names), parentId: node.parent?.stored?.record.id };
  return { subGroups: [], ...record, ...place, ...after, realmRoles, clientRoles };
}
