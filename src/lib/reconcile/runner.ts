// The one lifecycle of every kind: read, plan, and run the steps.

import { isMissingRealm } from "../keycloak/statuses.js";
import type { ChangeSummary } from "../task/task.js";
import { summarise } from "./change.js";
import type { CommonOptions, Context, Kind, Plan } from "./kind.js";
import { inTurn, NOT_DONE, type Step, stepsOf, type Work } from "./step.js";

/** Plans one kind, and tells the view what its steps create and delete, so that a next plan can build on them. */
export async function planKind<Options extends CommonOptions, Wanted, Stored, Outcome>(
  kind: Pick<Kind<Options, Wanted, Stored, Outcome>, "read" | "blank" | "plan">,
  context: Context<Options>,
  wanted: Wanted,
): Promise<Plan<Outcome>> {
  const plan = await kind.plan(context, wanted, await readStored(kind, context, wanted));
  for (const { creates = [], deletes = [] } of stepsOf(plan.steps)) {
    for (const address of deletes) context.view.of(address).planAbsent(address.name);
    for (const address of creates) context.view.of(address).planPresent(address.name);
  }
  return plan;
}

export async function readStored<Options extends CommonOptions, Wanted, Stored>(
  kind: Pick<Kind<Options, Wanted, Stored, unknown>, "read" | "blank">,
  context: Context<Options>,
  wanted: Wanted,
): Promise<Stored> {
  const { view, report } = context;
  if (!view.isOnServer) return kind.blank(wanted, view);
  try {
    return await kind.read(context, wanted);
  } catch (error) {
    if (!isMissingRealm(error)) throw error;
    report.missing("realm", await view.assumeMissingRealm());
    report.stopIfRefused();
    return kind.blank(wanted, view);
  }
}

/** Runs the steps, and gives what each one changed, in the plan's order. */
export async function carryOut(work: Work[], { view, report }: Context): Promise<Map<Step, ChangeSummary[]>> {
  const done = new Map(stepsOf(work).map((step): [Step, ChangeSummary[]] => [step, []]));
  let started = 0;
  try {
    await inTurn(work, async (step) => {
      const [change] = step.changes;
      started++;
      if (change)
        report.task.showProgress(`step ${started} of ${done.size}: ${change.action} ${change.kind} ${change.name}`);
      const outcome = await step
        .run((...changes) => done.get(step)?.push(...changes))
        .catch((error: unknown) => {
          report.task.failedAt ??= step.changes.map(({ at }) => at);
          throw error;
        });
      if (outcome !== NOT_DONE) done.set(step, step.changes);
      for (const address of [step.creates ?? [], step.deletes ?? [], step.updates ?? []].flat())
        view.of(address).forget(address.name);
    });
  } finally {
    for (const change of summarise([...done.values()].flat())) report.task.wrote(change);
  }
  return done;
}
