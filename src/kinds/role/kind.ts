import { warnOfLosses } from "../../lib/effects/warnings.js";
import { holdsMarks } from "../../lib/keycloak/marks.js";
import type { RoleName } from "../../lib/keycloak/roles.js";
import { rolesThat } from "../../lib/parts/role-lists.js";
import type { Fate } from "../../lib/reconcile/change.js";
import type { Gathered, Kind } from "../../lib/reconcile/kind.js";
import { isStandIn } from "../../lib/renames/stand-in-names.js";
import { withoutUndefined } from "../../lib/util/collections.js";
import { type Declared, declare, keyOf } from "./declared.js";
import { entryOf, exportShapeOf } from "./gather.js";
import { isUntouchedBuiltIn } from "./initial.js";
import { lossesOf, planRoleGrants, planRoles, type RolePlan } from "./plan.js";
import { type Current, findRole, read, type StoredRole } from "./read.js";
import type { Options } from "./schema.js";
import { stepsFor } from "./steps.js";

export type RoleRecords = Pick<StoredRole, "record" | "compositeRecords">;

/** `before` and `after` are given only for the single role that `name` asks for. */
export interface Outcome {
  fates: Fate[];
  before?: RoleRecords;
  after?: RoleRecords;
}

export interface Found extends Gathered {
  role?: RoleRecords;
}

export const kind: Kind<Options, Declared, Current, Outcome, Found> = {
  check: declare,
  read,
  blank: () => ({ roles: new Map(), mayImport: false }),

  async plan(context, declared, current) {
    const plans = await planRoles(context, declared, current);
    for (const plan of plans) planRoleGrants(context, plan);
    await warnOfLosses(context, plans.flatMap(lossesOf));
    const steps = stepsFor(context, plans, current);
    const single = context.options.name === undefined ? undefined : plans[0];
    let after = single && plannedRecords(single);
    const readBack = async (role: RoleName): Promise<void> => {
      const stored = await findRole(context, role);
      if (stored?.record.composite) stored.compositeRecords = await context.api.roles.composites(stored);
      after = stored;
    };
    if (single?.after && steps.length > 0) steps.push({ changes: [], run: () => readBack(single.role) });
    return { steps, outcome: () => ({ fates: plans.map(({ fate }) => fate), before: single?.before, after }) };
  },

  async gather({ options, view, report }, declared, { roles }) {
    const { name, client_id, realm } = options;
    if (client_id !== undefined) report.missing("client_id", await view.clients.whyMissing(client_id));
    if (name !== undefined) {
      const role = declared.roles[0] && roles.get(keyOf(declared.roles[0]));
      return { role, gathered: { ...withoutUndefined({ client_id }), ...entryOf(name, role) } };
    }
    const isWanted = (role: StoredRole): boolean =>
      (client_id === undefined || role.client?.clientId === client_id) &&
      !isUntouchedBuiltIn(role, realm) &&
      !holdsMarks(role.record) &&
      !isStandIn(role.name);
    const named = options.roles ? declared.roles : [...roles.values()].filter(isWanted);
    const entry = (role: RoleName): [RoleName, object] => [role, entryOf(role.name, roles.get(keyOf(role)))];
    return { gathered: { roles: exportShapeOf(named.map(entry)) } };
  },
};

/** The role as the plan leaves it, in the server's form. */
function plannedRecords({ role, before, after, compositeSteps }: RolePlan): RoleRecords | undefined {
  if (!after) return undefined;
  const removedIds = new Set(rolesThat("remove", compositeSteps).map((part) => Reflect.get(part, "id")));
  const compositeRecords = [
    ...(before?.compositeRecords ?? []).filter(({ id }) => !removedIds.has(id)),
    ...rolesThat("add", compositeSteps).map(({ name, client }) => ({ name, clientRole: client !== undefined })),
  ];
  const { description: _replaced, ...kept } = before?.record ?? { name: role.name, clientRole: Boolean(role.client) };
  return { record: { ...kept, ...after, composite: compositeRecords.length > 0 }, compositeRecords };
}
