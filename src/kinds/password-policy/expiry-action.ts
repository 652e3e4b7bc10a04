import { type RequiredAction, UPDATE_PASSWORD } from "../../lib/keycloak/required-actions.js";
import { isExpiry } from "../../lib/passwords/rules.js";
import { type Change, changeOf } from "../../lib/reconcile/change.js";
import type { Step } from "../../lib/reconcile/step.js";
import { patchBetween } from "../../lib/util/patch.js";
import type { Desired } from "./model.js";
import type { Context } from "./schema.js";

/** The alias has three s in a row, as in the public extension whose realms carry over. */
export const EXPIRY_ACTION = { alias: "groupExpirePassswordAction", name: "Group-based Expired Password" };

/** A group's expiry works only through the extension's required action. */
export async function expiryActionSteps({ api, view, report }: Context, desired: Desired): Promise<Step[]> {
  if (!desired.groups.some(({ after }) => after.some(isExpiry))) return [];
  const actions = view.isOnServer ? await view.requiredActions.afterRun() : [];
  if (view.isOnServer && !actions.some(({ alias, enabled }) => alias === UPDATE_PASSWORD && enabled))
    report.warn("", `Expiry has no effect while the required action ${UPDATE_PASSWORD} is disabled.`);
  const updates = expiryActionUpdates(actions);
  if (updates.length === 0) return [];

  const { alias, name } = EXPIRY_ACTION;
  const stored = (wanted: string): RequiredAction | undefined => actions.find((action) => action.alias === wanted);
  const shown = (action?: RequiredAction): object | undefined =>
    action && { enabled: action.enabled, priority: action.priority };
  const changeTo = (action?: RequiredAction): Change =>
    changeOf(
      { kind: "required action", name: action?.alias ?? alias },
      { before: action && shown(stored(action.alias)), after: shown(action) },
      { action: stored(alias) ? "update" : "create", kind: "required_action" },
    );
  const change = changeTo(updates.find((action) => action.alias === alias));
  const shifts = updates.toReversed().filter((action) => action.alias !== alias);
  const run: Step["run"] = async (wrote) => {
    if (!stored(alias)) await api.requiredActions.register(alias, name).then(() => wrote(change));
    for (const action of updates)
      await api.requiredActions.update(action.alias, patchBetween(stored(action.alias) ?? {}, action));
  };
  return [{ changes: [change, ...shifts.map((one): Change => ({ ...changeTo(one), isSideEffect: true }))], run }];
}

/**
 * The writes that leave the action enabled, right after Update Password. `actions` are in the server's order, and the
 * others keep theirs after each write.
 */
export function expiryActionUpdates(actions: readonly RequiredAction[]): RequiredAction[] {
  const { alias } = EXPIRY_ACTION;
  const place = actions.findIndex((action) => action.alias === alias);
  const present = actions[place];
  const others = actions.filter((action) => action !== present);
  const anchor = others.find((action) => action.alias === UPDATE_PASSWORD);
  const isPlaced = !anchor || actions[place - 1] === anchor;
  if (present?.enabled && isPlaced) return [];

  const last = (others.at(-1)?.priority ?? 0) + 1;
  const priority = isPlaced ? (present?.priority ?? last) : anchor.priority + 1;
  const updates = [{ ...(present ?? { ...EXPIRY_ACTION, defaultAction: false }), enabled: true, priority }];
  let taken = priority;
  for (const action of isPlaced ? [] : others.slice(others.indexOf(anchor) + 1)) {
    if (action.priority > taken) break;
    updates.unshift({ ...action, priority: ++taken });
  }
  return updates;
}
