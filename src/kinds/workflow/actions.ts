// What Keycloak's own steps do. A custom step is not listed, and may do anything.
import type { Workflow, WorkflowStep } from "../../lib/keycloak/workflows.js";
import type { Address } from "../../lib/reconcile/change.js";
import type { RiskName } from "../../lib/reconcile/risk.js";
import { givenByStep } from "../../lib/workflows/names.js";
import { secondsOf } from "./duration.js";

export type Subject = "user" | "client";

interface Action {
  subject: Subject;
  /** The key of `with` without which it does nothing. */
  needs?: string;
  /** Goes before whom it is done to. `target` is a value under `needs`. */
  says(target: string): string;
  risks: RiskName[];
  /** It ends someone's access, so its own end lets people keep theirs. */
  endsAccess?: true;
}

const ofUser = (says: Action["says"], risks: RiskName[] = [], more: Partial<Action> = {}): Action => ({
  subject: "user",
  says,
  risks,
  ...more,
});
const endsAccess = true;

export const ACTIONS = new Map<string, Action>([
  ["notify-user", ofUser(() => "sends mail about")],
  ["set-user-attribute", ofUser(() => "sets attributes of")],
  ["add-required-action", ofUser((action) => `requires ${action} of`, [], { needs: "action" })],
  ["remove-required-action", ofUser((action) => `waives ${action} for`, ["widens_access"], { needs: "action" })],
  ["grant-role", ofUser((role) => `grants the role ${role} to`, ["widens_access"], { needs: "role" })],
  ["join-group", ofUser((group) => `adds to the group ${group}`, ["widens_access"], { needs: "group" })],
  ["revoke-role", ofUser((role) => `takes the role ${role} from`, ["loses_data"], { needs: "role", endsAccess })],
  ["leave-group", ofUser((group) => `removes from the group ${group}`, ["loses_data"], { needs: "group", endsAccess })],
  [
    "remove-user-attribute",
    ofUser((name) => `erases the attribute ${name} of`, ["loses_data"], { needs: "attribute" }),
  ],
  [
    "unlink-user",
    ofUser(
      (alias) => `unlinks ${alias === "*" ? "all providers" : `the provider ${alias}`} from`,
      ["loses_data", "locks_out"],
      {
        needs: "idp",
        endsAccess,
      },
    ),
  ],
  ["disable-user", ofUser(() => "disables", ["locks_out"], { endsAccess })],
  ["delete-user", ofUser(() => "deletes", ["loses_data", "locks_out"], { endsAccess })],
  ["disable-client", { subject: "client", says: () => "disables", risks: ["locks_out"], endsAccess }],
  ["delete-client", { subject: "client", says: () => "deletes", risks: ["loses_data", "locks_out"], endsAccess }],
]);

export function subjectsOf(steps: WorkflowStep[]): Subject[] {
  return [...new Set(steps.flatMap(({ uses }) => ACTIONS.get(uses)?.subject ?? []))];
}

export function subjectOf({ steps }: Workflow): Subject {
  return subjectsOf(steps)[0] ?? "user";
}

/** One thing that a workflow does, `delay` seconds after its start. */
export interface Effect {
  action: Action;
  text: string;
  delay: number;
  gives?: Address;
}

export function effectsOf({ steps }: Workflow): Effect[] {
  let delay = 0;
  return steps.flatMap((step) => {
    delay += secondsOf(step.after ?? "") ?? 0;
    const action = ACTIONS.get(step.uses);
    if (!action) return [];
    const targets = action.needs ? [step.with?.[action.needs] ?? []].flat().map(String) : [""];
    const given = givenByStep(step);
    return targets.map((target, index) => ({ action, text: action.says(target), delay, gives: given[index] }));
  });
}

/** Whether people can be waiting for one of its steps. */
export function hasDelay(steps: WorkflowStep[]): boolean {
  return steps.some(({ after = "" }) => secondsOf(after) !== 0);
}
