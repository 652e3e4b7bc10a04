import type { RequiredAction } from "../../lib/keycloak/required-actions.js";
import type { Step } from "./plan.js";

/** Three s, as in the public extension whose realms carry over. */
export const EXPIRY_ACTION = { alias: "groupExpirePassswordAction", name: "Group-based Expired Password" };
export const UPDATE_PASSWORD = "UPDATE_PASSWORD";

export interface ActionStep extends Step {
  register: boolean;
  /** In an order that never changes the order of the other actions, even halfway. */
  updates: RequiredAction[];
}

/** What it takes to have the action enabled, right after Update Password. `actions` are in the server's order. */
export function planExpiryAction(actions: readonly RequiredAction[]): ActionStep | undefined {
  const { alias } = EXPIRY_ACTION;
  const place = actions.findIndex((action) => action.alias === alias);
  const present = actions[place];
  const others = actions.filter((action) => action !== present);
  const anchor = others.find((action) => action.alias === UPDATE_PASSWORD);
  const isPlaced = !anchor || actions[place - 1] === anchor;
  if (present?.enabled && isPlaced) return undefined;

  const last = (others.at(-1)?.priority ?? 0) + 1;
  const priority = isPlaced ? (present?.priority ?? last) : anchor.priority + 1;
  const updates = [{ ...(present ?? { ...EXPIRY_ACTION, defaultAction: false }), enabled: true, priority }];
  let taken = priority;
  for (const action of isPlaced ? [] : others.slice(others.indexOf(anchor) + 1)) {
    if (action.priority > taken) break;
    updates.unshift({ ...action, priority: ++taken });
  }

  const lines = (enabled: boolean, previous?: RequiredAction): string[] => [
    `enabled: ${enabled}`,
    ...(previous ? [`after: ${previous.alias}`] : []),
  ];
  const moved = updates.slice(0, -1);
  const priorities = (list: readonly RequiredAction[]): string[] =>
    list.map((action) => `priority of ${action.alias}: ${action.priority}`);
  const unmoved = others.filter((action) => moved.some((update) => update.alias === action.alias));
  return {
    changes: [{ action: present ? "update" : "create", kind: "required_action", name: alias }],
    heading: `required action ${alias}`,
    before: [...(present ? lines(present.enabled, actions[place - 1]) : []), ...priorities(unmoved)],
    after: [...lines(true, anchor ?? actions[place - 1]), ...priorities([...moved].reverse())],
    register: !present,
    updates,
  };
}
