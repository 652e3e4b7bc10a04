// Turns the plans into writes: first the roles, then what they hold, and deletions last.

import { randomUUID } from "node:crypto";
import { describeRole, type Role, type RoleName, type RoleRecord } from "../../lib/keycloak/roles.js";
import { isAdminRole, PROTECTION_ROLE } from "../../lib/parts/built-in-roles.js";
import { detailsOf, haveSameDetails, reapplyDetails } from "../../lib/parts/details.js";
import { roleAddress, withId } from "../../lib/parts/role-lists.js";
import { failIfSkipped, type Imported } from "../../lib/reconcile/bulk.js";
import { changeOf } from "../../lib/reconcile/change.js";
import type { Context } from "../../lib/reconcile/kind.js";
import type { Step, Work } from "../../lib/reconcile/step.js";
import { joined } from "../../lib/reconcile/step.js";
import { tally, withoutEmpty } from "../../lib/util/collections.js";
import { compositesOf, exportShapeOf } from "./gather.js";
import type { RolePlan } from "./plan.js";
import type { Current } from "./read.js";

/** From this many new roles on, one import replaces their requests. */
const IMPORT_FROM = 10;
/** For each role that it imports, the server goes through all of its realm's or client's. Beyond this many, that is slower. */
const IMPORT_UP_TO = 400;

export function stepsFor(context: Context, plans: RolePlan[], current: Current): Work[] {
  const imported = new Set(importable(context, plans, current));
  const single = plans.filter((plan) => !imported.has(plan));
  const written = single.filter(({ before, after, fate }) =>
    before ? after && !haveSameDetails(before.record, after) : fate === "created",
  );
  const compositeLanes = (action: "add" | "remove"): Step[][] =>
    single
      .map(({ compositeSteps }) => compositeSteps.filter((step) => step.action === action))
      .filter((lane) => lane.length > 0);
  const alone = (plan: RolePlan): Step[] => [recordStep(context, plan)];
  return [
    { lanes: written.map(alone) },
    ...(imported.size > 0 ? [importStep(context, [...imported])] : []),
    { lanes: compositeLanes("add") },
    { lanes: compositeLanes("remove") },
    // Two deletions at once can collide over a composite that links them.
    ...single.filter(({ fate }) => fate === "deleted").flatMap(alone),
  ].filter((work) => !("lanes" in work) || work.lanes.length > 0);
}

function recordStep(context: Context, { role, before, after }: RolePlan): Step {
  const { api, view } = context;
  const { name, client } = role;
  const at = roleAddress(role);
  const update = (stored: Role): Promise<void> =>
    api.roles.update(stored, (current) => reapplyDetails(before?.record ?? {}, after ?? {}, current));
  const run = async (): Promise<void> => {
    const stored = before && (await withId(context, before));
    if (stored) return after ? update(stored) : api.roles.remove(stored);
    const holder = client && (await view.clients.get(client.clientId));
    // An earlier step may have turned the client's authorization on.
    const madeByServer = name === PROTECTION_ROLE && (await api.roles.find(name, holder));
    return madeByServer ? update(madeByServer) : api.roles.create({ name, ...after }, holder);
  };
  return {
    changes: [changeOf(at, { before: before && detailsOf(before.record), after: after && detailsOf(after) })],
    creates: before ? [] : [at],
    deletes: after ? [] : [at],
    run,
  };
}

/** An import would skip a role that exists by then, and hand out admin roles without asking who may. */
function importable({ options }: Context, plans: RolePlan[], { roles, mayImport }: Current): RolePlan[] {
  const created = plans.filter(({ fate }) => fate === "created");
  const sizes = tally(
    [...roles.values(), ...created.map(({ role }) => role)].map((role) => role.client?.clientId ?? ""),
  );
  const fitting = created.filter(
    (plan) =>
      plan.role.name !== PROTECTION_ROLE && !addedComposites(plan).some((part) => isAdminRole(part, options.realm)),
  );
  const isQuick = fitting.every(({ role }) => (sizes.get(role.client?.clientId ?? "") ?? 0) <= IMPORT_UP_TO);
  return mayImport && isQuick && fitting.length >= IMPORT_FROM ? fitting : [];
}

function importStep(context: Context, plans: RolePlan[]): Step {
  const objects = plans.map((plan): Imported => {
    const { name, client } = plan.role;
    const steps = [recordStep(context, plan), ...plan.compositeSteps];
    return { name: client ? `${client.clientId}-->${name}` : name, title: describeRole(plan.role), steps };
  });
  // The server makes its own ids, but tells the roles that it skips apart by ours.
  const recordOf = (plan: RolePlan): RoleRecord => ({
    id: randomUUID(),
    name: plan.role.name,
    ...plan.after,
    ...withoutEmpty({ composites: compositesOf(addedComposites(plan)) }),
  });
  const roles = exportShapeOf(plans.map((plan) => [plan.role, recordOf(plan)]));
  return {
    ...joined(objects.flatMap(({ steps }) => steps)),
    run: async (wrote) => failIfSkipped(objects, await context.api.realm.import({ roles }), wrote),
  };
}

function addedComposites({ compositeSteps }: RolePlan): RoleName[] {
  return compositeSteps.flatMap(({ roles }) => roles);
}
