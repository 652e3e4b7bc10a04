import { warnOfEffects } from "../../lib/effects/warnings.js";
import type { RoleName } from "../../lib/keycloak/roles.js";
import { rolesThat } from "../../lib/parts/role-lists.js";
import { countFates } from "../../lib/reconcile/counts.js";
import type { Context, Kind, Plan } from "../../lib/reconcile/kind.js";
import type { Work } from "../../lib/reconcile/step.js";
import { withoutUndefined } from "../../lib/util/collections.js";
import { type Declared, declare, keyOf } from "./declared.js";
import { entryOf, exportShapeOf } from "./gather.js";
import { isUntouchedBuiltIn } from "./initial.js";
import { planRoles, type RolePlan, roleChangesOf } from "./plan.js";
import { type Current, findRole, read, type StoredRole } from "./read.js";
import type { Options } from "./schema.js";
import { stepsFor } from "./steps.js";

export const kind: Kind<Options, Declared, Current> = {
  subject: (options) => ({ kind: "role", name: options.name ?? "(all listed)", title: titleOf(options) }),
  check: declare,
  read,
  blank: () => ({ roles: new Map(), mayImport: false }),

  async plan(context, declared, current) {
    const plans = await planRoles(context, declared, current);
    await warnOfEffects(context, plans.flatMap(roleChangesOf));
    const steps = stepsFor(context, plans, current);
    if (context.options.name !== undefined && plans[0]) return singlePlan(context, plans[0], steps);
    const fates = plans.map(({ fate }) => fate);
    return {
      steps,
      outcome: (run) => ({ msg: `${titleOf(context.options)}: ${countFates(fates, run)}`, end_state: {} }),
    };
  },

  async gather({ options, view, report }, declared, { roles }) {
    const { name, client_id, realm } = options;
    if (client_id !== undefined) report.missing("client_id", await view.clients.whyMissing(client_id));
    const entry = (role: RoleName): [RoleName, object] => [role, entryOf(role.name, roles.get(keyOf(role)))];
    if (name !== undefined) {
      const role = declared.roles[0] && roles.get(keyOf(declared.roles[0]));
      const gathered = { ...withoutUndefined({ client_id }), ...entryOf(name, role) };
      return { ...(!role && { msg: `${titleOf(options)} does not exist` }), end_state: stateOf(role), gathered };
    }
    const isWanted = (role: StoredRole): boolean =>
      (client_id === undefined || role.client?.clientId === client_id) && !isUntouchedBuiltIn(role, realm);
    const named = options.roles ? declared.roles : [...roles.values()].filter(isWanted);
    return { end_state: {}, gathered: { roles: exportShapeOf(named.map(entry)) } };
  },
};

function titleOf({ name, client_id, realm }: Options): string {
  if (name === undefined) return `Roles in realm '${realm}'`;
  return client_id === undefined ? `Role '${name}'` : `Role '${name}' of client '${client_id}'`;
}

function stateOf(role?: StoredRole): object {
  return role ? { ...role.record, composites: role.partRecords ?? [] } : {};
}

/** With the results of community.general's module. */
function singlePlan(context: Context<Options>, { role, before, after, partSteps }: RolePlan, steps: Work[]): Plan {
  const { name, description, attributes, composite, composites } = context.options;
  const removedIds = rolesThat("remove", partSteps).map((part) => Reflect.get(part, "id"));
  const parts = [
    ...(before?.partRecords ?? []).filter(({ id }) => !removedIds.includes(id)),
    ...rolesThat("add", partSteps).map((part) => ({ name: part.name, clientRole: part.client !== undefined })),
  ];
  const { description: _replaced, ...kept } = before?.record ?? { name, clientRole: role.client !== undefined };
  let endState: object = after ? { ...kept, ...after, composite: parts.length > 0, composites: parts } : {};
  const readBack = async (): Promise<void> => {
    const stored = await findRole(context, role);
    if (stored?.record.composite) stored.partRecords = await context.api.roles.parts(stored);
    endState = stateOf(stored);
  };
  return {
    steps: after && steps.length > 0 ? [...steps, { changes: [], run: readBack }] : steps,
    outcome: () => ({
      ...(!before && !after && { msg: `${titleOf(context.options)} does not exist` }),
      proposed: withoutUndefined({ name, description, attributes, composite, composites }),
      existing: stateOf(before),
      end_state: endState,
    }),
  };
}
