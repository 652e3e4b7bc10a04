// Carries out one task of a kind, and words its outcome as Ansible's result.

import type { ModuleResult } from "../../lib/ansible/run.js";
import { markGrants } from "../../lib/effects/risks/review.js";
import { type Change, nameOf, summarise } from "../../lib/reconcile/change.js";
import { type Diff, diffAsText } from "../../lib/reconcile/diff.js";
import { guessedStep } from "../../lib/reconcile/incomplete.js";
import type { CommonOptions, Context, Gathered, Kind } from "../../lib/reconcile/kind.js";
import { describeRisk, type RiskSummary, summariseRisks } from "../../lib/reconcile/risk.js";
import { carryOut, planKind, readStored } from "../../lib/reconcile/runner.js";
import { type Step, stepsOf, type Work } from "../../lib/reconcile/step.js";
import type { ChangeSummary } from "../../lib/task/task.js";
import { indexBy } from "../../lib/util/collections.js";
import { participleOf } from "../../lib/util/wording.js";

/** A module's own keys of the result. A `msg` replaces the usual one. */
export interface Result {
  end_state: unknown;
  msg?: string;
  [key: string]: unknown;
}

/** What a task is about. `title` starts the result's `msg`, as in "Client 'kiosk'". */
export interface Subject {
  kind: string;
  name: string;
  title: string;
}

/** What became of a plan. */
export interface Run {
  /** False in check mode. */
  applied: boolean;
  changes: ChangeSummary[];
  /** The usual message, such as "Client 'kiosk' would be created". */
  msg: string;
  /** `deleted`, or in check mode `would be deleted`. */
  tense(participle: string): string;
}

/** A plan before its first write. */
export interface Planned<Outcome, Wanted> {
  /** What the kind's checks made of the task. */
  wanted: Wanted;
  changes: Change[];
  risks: RiskSummary[];
  /** As check mode would have it. */
  outcome(): Outcome;
}

/** How a module turns what its kind found and did into the keys that playbooks read. */
export interface Results<Options extends CommonOptions, Outcome, Found, Wanted = unknown> {
  subject(options: Options): Subject;
  ofRun(outcome: Outcome, run: Run & { unverified: string[] }, options: Options): Result;
  /** The keys beside `gathered`. */
  ofGathering(found: Found, options: Options): Result;
  /** Sees the plan before any write, and may refuse it. It gives keys of the result, which a refusal has too. */
  review?(plan: Planned<Outcome, Wanted>, context: Context<Options>): object;
  /** In place of the usual text. */
  diff?(changes: Change[], risks: RiskSummary[], options: Options): Diff;
}

export async function runTask<Options extends CommonOptions, Wanted, Stored, Outcome, Found extends Gathered>(
  kind: Kind<Options, Wanted, Stored, Outcome, Found>,
  results: Results<Options, Outcome, Found, Wanted>,
  context: Context<Options>,
  wanted: Wanted,
): Promise<ModuleResult> {
  const { options, report } = context;
  const subject = results.subject(options);
  if (options.state === "gathered") {
    const found = await kind.gather(context, wanted, await readStored(kind, context, wanted));
    report.stopIfRefused();
    const { msg = `${subject.title} gathered`, ...result } = results.ofGathering(found, options);
    return { msg, changes: [], risks: [], ...result, gathered: { realm: options.realm, ...found.gathered } };
  }

  const plan = await planKind(kind, context, wanted);
  const { unverified = [] } = plan;
  const outcome = (): Outcome => plan.outcome({ applied: false });
  return runPlan(context, subject, {
    steps: plan.steps,
    isUncertain: context.view.presence === "missing",
    review: (changes, risks) => results.review?.({ wanted, changes, risks, outcome }, context),
    diff: (changes, risks) => results.diff?.(changes, risks, options),
    result: (run) => results.ofRun(plan.outcome(run), { ...run, unverified }, options),
  });
}

/** The steps of a task, and how the module words what becomes of them. */
export interface TaskPlan {
  steps: Work[];
  /** In check mode: an earlier task may yet create what this one works on, so a plan without steps is still a change. */
  isUncertain: boolean;
  review?(changes: Change[], risks: RiskSummary[]): object | undefined;
  diff?(changes: Change[], risks: RiskSummary[]): Diff | undefined;
  result(run: Run): Result | Promise<Result>;
}

/** Finds the plan's risks, refuses it or carries it out, and gives the task's result. */
export async function runPlan(context: Context, { title, ...subject }: Subject, plan: TaskPlan): Promise<ModuleResult> {
  const { options, report } = context;
  report.stopIfRefused();
  await markGrants(context);
  const risks = summariseRisks(report.task.risks);
  const objects = indexBy(report.task.risks, ({ at }) => `${at.kind} ${nameOf(at)}`);
  for (const risk of risks.filter(({ risk }) => options.refuse_risks?.includes(risk))) {
    const about = [objects.get(`${risk.kind} ${risk.name}`)?.at ?? []].flat();
    report.add({ level: "mistake", path: "refuse_risks", text: describeRisk(risk), about });
  }
  const planned = stepsOf(plan.steps);
  const reviewed = plan.review?.(
    planned.flatMap(({ changes }) => changes),
    risks,
  );
  report.stopIfRefused({ risks, ...reviewed });

  const isGuess = plan.isUncertain && planned.length === 0;
  const { checkMode } = report.task;
  const done = checkMode
    ? asIfDone(isGuess ? [guessedStep(subject, options.state)] : planned)
    : await carryOut(plan.steps, context);

  const run = describeRun(title, subject.kind, summarise([...done.values()].flat()), checkMode);
  const shown = [...done].flatMap(([step, made]) => (made.length > 0 ? step.changes : []));
  const { msg = run.msg, ...result } = await plan.result(run);
  const diff = plan.diff?.(shown, risks) ?? diffAsText(shown);
  return { msg: isGuess ? run.msg : msg, changes: run.changes, risks, diff, ...reviewed, ...result };
}

function asIfDone(steps: Step[]): Map<Step, ChangeSummary[]> {
  return new Map(steps.map((step) => [step, step.changes]));
}

function describeRun(title: string, kind: string, changes: ChangeSummary[], checkMode: boolean): Run {
  const tense = (participle: string): string => (checkMode ? `would be ${participle}` : participle);
  // A change to one of its parts, such as a new mapper, is an update of the subject.
  const action = changes.find((change) => change.kind === kind)?.action ?? "update";
  const msg = `${title} ${changes.length === 0 ? "is up to date" : tense(participleOf(action))}`;
  return { applied: !checkMode, changes, msg, tense };
}
