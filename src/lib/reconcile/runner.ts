// The one lifecycle of every module: read, plan, stop if in check mode, run the steps, and tell the result.

import { showProgress } from "../ansible/progress.js";
import { isMissingRealm } from "../keycloak/statuses.js";
import type { Change, Outcome } from "../task/task.js";
import { diffAsMaps, diffAsText } from "./diff.js";
import { guessedStep } from "./incomplete.js";
import type { CommonOptions, Context, Kind, Plan, Run } from "./kind.js";
import { inTurn, NOT_DONE, type Step, stepsOf, type Work } from "./step.js";

/** Carries out a task that `resource.declare` has turned into `wanted`. */
export async function reconcile<Options extends CommonOptions, Wanted, Current>(
  resource: Kind<Options, Wanted, Current>,
  context: Context<Options>,
  wanted: Wanted,
): Promise<Outcome> {
  const { options, report, view } = context;
  const { title, ...subject } = resource.subject(options);
  if (options.state === "gathered") {
    const current = await readOrBlank(resource, context, wanted);
    const { gathered, msg = `${title} gathered`, ...result } = await resource.gather(context, wanted, current);
    report.stopIfRefused();
    return { msg, changes: [], ...result, gathered: { realm: options.realm, ...gathered } };
  }

  const plan = await planKind(resource, context, wanted);
  report.stopIfRefused();
  const planned = stepsOf(plan.steps);
  const isGuess = !view.realmExists && !view.createsRealm && planned.length === 0;
  const { checkMode } = report.task;
  const done = checkMode
    ? foreseen(isGuess ? [guessedStep(subject, options.state)] : planned)
    : await carryOut(plan.steps, context);

  const run = describeRun(title, subject.kind, [...done.values()].flat(), checkMode);
  const differences = new Set([...done].flatMap(([step, changes]) => (changes.length > 0 ? (step.diff ?? []) : [])));
  const { msg = run.msg, ...result } = plan.result(run);
  const header = `realm ${options.realm}`;
  const diff = resource.diffAsMaps
    ? { ...diffAsMaps([...differences]), before_header: header, after_header: header }
    : diffAsText([...differences]);
  return { msg: isGuess ? run.msg : msg, changes: run.changes, diff, ...result };
}

/** Plans one resource, and tells the lookups what its steps create and delete, so that a next plan can build on them. */
export async function planKind<Options extends CommonOptions, Wanted, Current>(
  resource: Kind<Options, Wanted, Current>,
  context: Context<Options>,
  wanted: Wanted,
): Promise<Plan> {
  const plan = await resource.plan(context, wanted, await readOrBlank(resource, context, wanted));
  for (const { creates = [], deletes = [] } of stepsOf(plan.steps)) {
    for (const reference of deletes) context.view.of(reference).foresee(reference.name, "deleted");
    for (const reference of creates) context.view.of(reference).foresee(reference.name, "created");
  }
  return plan;
}

/** Runs the steps, and gives what each one changed, in the plan's order. */
export async function carryOut(work: Work[], { view, report }: Context): Promise<Map<Step, Change[]>> {
  const done = new Map(stepsOf(work).map((step): [Step, Change[]] => [step, []]));
  let started = 0;
  try {
    await inTurn(work, async (step) => {
      const [change] = step.changes;
      started++;
      if (change) showProgress(`step ${started} of ${done.size}: ${change.action} ${change.kind} ${change.name}`);
      const outcome = await step.run((...changes) => done.get(step)?.push(...changes));
      if (outcome !== NOT_DONE) done.set(step, step.changes);
      for (const reference of [step.creates ?? [], step.deletes ?? [], step.updates ?? []].flat())
        view.of(reference).forget(reference.name);
    });
  } finally {
    for (const change of [...done.values()].flat()) report.task.wrote(change);
  }
  return done;
}

async function readOrBlank<Options extends CommonOptions, Wanted, Current>(
  resource: Kind<Options, Wanted, Current>,
  context: Context<Options>,
  wanted: Wanted,
): Promise<Current> {
  const { view, report } = context;
  if (!view.realmExists) return resource.blank(wanted, view);
  try {
    return await resource.read(context, wanted);
  } catch (error) {
    if (!isMissingRealm(error)) throw error;
    report.missing("realm", await view.realmIsMissing());
    report.stopIfRefused();
    return resource.blank(wanted, view);
  }
}

function foreseen(steps: Step[]): Map<Step, Change[]> {
  return new Map(steps.map((step) => [step, step.changes]));
}

function describeRun(title: string, kind: string, changes: Change[], checkMode: boolean): Run {
  const tense = (participle: string): string => (checkMode ? `would be ${participle}` : participle);
  // A change to one of its parts, such as a new mapper, is an update of the subject.
  const action = changes.find((change) => change.kind === kind)?.action ?? "update";
  const msg = `${title} ${changes.length === 0 ? "is up to date" : tense(participleOf(action))}`;
  return { applied: !checkMode, changes, msg, tense };
}

export function participleOf(action: string): string {
  return { bind: "bound", set: "set" }[action] ?? `${action.replace(/e$/, "")}ed`;
}
