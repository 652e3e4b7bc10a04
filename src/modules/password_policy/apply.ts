import { concurrently } from "../../lib/concurrently.js";
import { hasStatus } from "../../lib/keycloak/errors.js";
import type { RealmRepresentation } from "../../lib/keycloak/realm.js";
import { groupAttributeOf } from "../../lib/passwords/stored.js";
import { type ActionStep, EXPIRY_ACTION } from "./expiry-action.js";
import type { Desired } from "./model.js";
import type { Plan } from "./plan.js";
import { proveValues } from "./prove-values.js";
import type { Context } from "./read.js";

export async function applyPlan(
  context: Context,
  realm: RealmRepresentation,
  desired: Desired,
  plan: Plan,
): Promise<void> {
  const { api, task } = context;
  // The server checks nothing that is written to a group.
  if (plan.groups.length > 0) await proveValues(context, realm, desired.unproven);

  const writeRealm = async (): Promise<void> => {
    if (!plan.realm) return;
    await api.realm.update(realm, { passwordPolicy: plan.realm.policy }).catch(async (error: unknown) => {
      if (hasStatus(error, 400) || hasStatus(error, 500)) await proveValues(context, realm, desired.unproven);
      throw error;
    });
    task.wrote(...plan.realm.changes);
  };
  const writeGroups = (): Promise<unknown> =>
    concurrently(plan.groups, async ({ group, values, changes }) => {
      await api.groups.setAttribute(group, desired.attribute, values);
      task.wrote(...changes);
    });

  // A new realm rule comes first, so that no group holds rules that nothing enforces. One that the realm has changes
  // last: a run that stops halfway must find the attribute again, and leave no gap when the attribute is another.
  const order =
    groupAttributeOf(desired.realm.before) === undefined ? [writeRealm, writeGroups] : [writeGroups, writeRealm];
  for (const write of order) await write();
  if (plan.action) await writeAction(context, plan.action);
}

async function writeAction({ api, task }: Context, { register, updates, changes }: ActionStep): Promise<void> {
  if (register) {
    await api.requiredActions.register(EXPIRY_ACTION.alias, EXPIRY_ACTION.name);
    task.wrote(...changes);
  }
  for (const action of updates) await api.requiredActions.replace(action);
  if (!register) task.wrote(...changes);
}
