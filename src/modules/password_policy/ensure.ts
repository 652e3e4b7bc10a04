import type { Outcome } from "../../lib/ansible/task.js";
import type { PasswordProviders } from "../../lib/keycloak/server-info.js";
import { applyPlan } from "./apply.js";
import { draft } from "./draft.js";
import { type ActionStep, planExpiryAction, UPDATE_PASSWORD } from "./expiry-action.js";
import type { Desired } from "./model.js";
import { isExpiry, warnOfOwnExpiry } from "./own-account.js";
import { diffOf, stepsOf } from "./plan.js";
import { type Context, readCurrent } from "./read.js";
import { reportOf } from "./report.js";
import { checkExpectations, judgeSamples } from "./samples.js";

export async function ensure(context: Context): Promise<Outcome> {
  const { options, api, task, mistakes } = context;
  const current = await readCurrent(context);
  let listed: Promise<PasswordProviders> | undefined;
  const providers = (): Promise<PasswordProviders> => (listed ??= api.serverInfo.passwordProviders());
  const first = draft(options, current);
  // The server's list of rules is slow, and a task that adds nothing does without it.
  const adds = stepsOf(first.plan).some(({ after }) => after.length > 0);
  const { desired, plan, problems, warnings } =
    adds || first.problems.length + first.warnings.length > 0 ? draft(options, current, await providers()) : first;
  for (const problem of problems) mistakes.add("", problem);
  // A policy with mistakes is not the one that the samples are meant for.
  mistakes.throwIfAny();

  const verdicts = await judgeSamples(options, current, desired, providers);
  checkExpectations(options, verdicts, task, mistakes);
  mistakes.throwIfAny({ verdicts });

  const realmExists = current.realm.realm !== undefined;
  [plan.action] = await Promise.all([planAction(context, desired, realmExists), warnOfOwnExpiry(context, desired)]);
  if (!task.checkMode) await applyPlan(context, current.realm, desired, plan);
  // They describe the policy that results, so a failed task has none.
  for (const warning of warnings) task.warn(warning);

  const steps = stepsOf(plan);
  const groups = desired.groups.map(({ group, after }) => ({ path: group.path, rules: after }));
  return {
    msg: `Password policy of realm '${options.realm}' ${summary(context, steps.length > 0)}`,
    changes: steps.flatMap(({ changes }) => changes),
    diff: diffOf(steps),
    ...reportOf(desired.realm.after, groups),
    verdicts,
  };
}

async function planAction(
  { api, task }: Context,
  desired: Desired,
  realmExists: boolean,
): Promise<ActionStep | undefined> {
  if (!desired.groups.some(({ after }) => after.some(isExpiry))) return undefined;
  if (!realmExists) return planExpiryAction([]);
  const actions = await api.requiredActions.list();
  if (!actions.some(({ alias, enabled }) => alias === UPDATE_PASSWORD && enabled))
    task.warn(`Expiry has no effect while the required action ${UPDATE_PASSWORD} is disabled.`);
  return planExpiryAction(actions);
}

function summary({ options, task }: Context, changed: boolean): string {
  if (!changed) return "is up to date";
  return `${task.checkMode ? "would be " : ""}${options.state === "absent" ? "cleared" : "updated"}`;
}
