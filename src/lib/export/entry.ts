// Hands one entry of a definition to its kind.
import type { CommonOptions, Context, Gathered, Kind, Plan } from "../reconcile/kind.js";
import { planKind } from "../reconcile/runner.js";
import { type Step, stepsOf, type Work } from "../reconcile/step.js";
import { Coercion } from "../schema/coerce.js";
import type { Schema } from "../schema/schema.js";
import { childPath, enclosingPaths, Mistakes, Refusal } from "../task/problems.js";
import { type Locate, Report } from "../task/report.js";
import { Task } from "../task/task.js";
import { withoutUndefined } from "../util/collections.js";
import { concurrently } from "../util/concurrently.js";
import type { JsonMap, Listed } from "./records.js";
import type { CheckContext, DefinitionContext, Gathering } from "./section.js";

/** `record` has the keys that the definition gives. Its `path` is empty for the top level. */
export interface Entry<Stored = never> extends Listed {
  /** The kind's options that a definition implies, such as which lists are exact. */
  options?: JsonMap;
  /** From an option's path to its place in the definition, where that is not under `path`. */
  paths?: Record<string, string>;
  /** What the server has, where the export tells it and the kind need not read. */
  stored?: Stored;
}

export class Entries<Options extends CommonOptions, Wanted, Stored, Outcome, Found extends Gathered> {
  constructor(
    private readonly kind: Kind<Options, Wanted, Stored, Outcome, Found>,
    private readonly schema: Schema,
  ) {}

  /** Runs the kind's checks that need no server. Its warnings wait for the plan, which knows more. */
  check({ realm, report, isSound, isRendering }: CheckContext, entries: Entry<Stored>[]): void {
    for (const entry of entries) {
      const sources = Object.keys(entry.record).map((key) => childPath(entry.path, key));
      if (![...(entry.path === "" ? sources : [entry.path]), ...Object.values(entry.paths ?? {})].every(isSound))
        continue;
      const own = new Report(new Task(false));
      own.mistakes.collect(() => this.kind.check(this.optionsOf(entry, realm), own));
      for (const problem of [...own.mistakes.all, ...(isRendering ? own.task.warnings : [])])
        report.add({ ...problem, path: placeOf(problem.path, entry) });
    }
  }

  /** One entry's mistakes hide no other's. Such an entry has no plan. `onRead` learns what the kind has read. */
  async plan(
    context: DefinitionContext,
    entries: Entry<Stored>[],
    onRead?: (stored: Stored) => void,
  ): Promise<(Plan<Outcome> & { entry: Entry<Stored> })[]> {
    const locateIn =
      (entry: Entry<Stored>): Locate =>
      (problem) => ({ ...problem, path: childPath("definition", placeOf(problem.path, entry)) });
    const planned = await this.planEach(context, entries, locateIn, onRead);
    for (const { entry, plan } of planned)
      context.unverified.push(...(plan.unverified ?? []).map((path) => placeOf(path, entry)));
    return planned.map(({ entry, plan }) => ({ ...plan, entry }));
  }

  /** The work that deletes what `records` name. */
  async remove(
    context: DefinitionContext,
    records: JsonMap[],
    storedOf?: (record: JsonMap) => Stored,
  ): Promise<Work[]> {
    const entries = records.map((record) => ({
      path: "",
      record,
      options: { state: "absent" },
      stored: storedOf?.(record),
    }));
    const planned = await this.planEach(context, entries, () => (problem) => ({ ...problem, path: "prune" }));
    return planned.flatMap(({ plan }) => plan.steps);
  }

  /** Only the server's own records go in, so a mistake is unexpected and ends the task. */
  async gather(gathering: Gathering, record: JsonMap, stored?: Stored): Promise<Found> {
    const options = this.optionsOf({ path: "", record, options: { state: "gathered" } }, gathering.options.realm);
    const context = { ...gathering, options };
    const wanted = this.kind.check(options, context.report);
    return this.kind.gather(context, wanted, stored ?? (await this.kind.read(context, wanted)));
  }

  private async planEach(
    context: DefinitionContext,
    entries: Entry<Stored>[],
    locateIn: (entry: Entry<Stored>) => Locate,
    onRead?: (stored: Stored) => void,
  ): Promise<{ entry: Entry<Stored>; plan: Plan<Outcome> }[]> {
    const { api, view, report: ofTask } = context;
    const attempts = await concurrently(entries, async (entry) => {
      const report = new Report(ofTask.task, new Mistakes(), locateIn(entry)).standingAlone();
      const options = this.optionsOf(entry, context.options.realm);
      try {
        const plan = await this.planOne({ api, view, report, options }, entry.stored, onRead);
        report.stopIfRefused();
        return { entry, plan, mistakes: [] };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return { entry, mistakes: [...report.mistakes.all, ...error.mistakes] };
      }
    });
    for (const { entry, mistakes } of attempts) ofTask.mistakes.addAll(mistakes.map(locateIn(entry)));
    return attempts.flatMap(({ entry, plan }) => (plan ? { entry, plan } : []));
  }

  private planOne(
    context: Context<Options>,
    stored?: Stored,
    onRead?: (stored: Stored) => void,
  ): Promise<Plan<Outcome>> {
    const { kind } = this;
    const wanted = kind.check(context.options, context.report);
    context.report.stopIfRefused();
    const plan: typeof kind.plan = (...given) => {
      onRead?.(given[2]);
      return kind.plan(...given);
    };
    const reading = stored === undefined ? kind : { read: async () => stored, blank: () => stored };
    return planKind({ ...reading, plan }, context, wanted);
  }

  /** The values have passed the definition's schema, so this only renames keys and fills in defaults. */
  private optionsOf({ record, options }: Entry<Stored>, realm: string): Options {
    const given = { state: "present", ...options, ...withoutUndefined(record), realm };
    return new Coercion(this.schema).apply(given, this.schema, { path: "" }) as Options;
  }
}

export function workOf(plans: Plan<unknown>[]): Work[] {
  return plans.flatMap(({ steps }) => steps);
}

/** A lane for each plan, with those of its steps that belong there. */
export function lanesOf(plans: Plan<unknown>[], belongs: (step: Step) => boolean): Step[][] {
  return plans.map(({ steps }) => stepsOf(steps).filter(belongs)).filter((lane) => lane.length > 0);
}

export function hasChangeOf({ changes }: Step, ...kinds: string[]): boolean {
  return changes.some(({ kind }) => kinds.includes(kind));
}

/** An option's place in the definition. */
function placeOf(optionPath: string, { path, paths = {} }: Entry<unknown>): string {
  const start = enclosingPaths(optionPath).find((one) => Object.hasOwn(paths, one));
  return start === undefined ? childPath(path, optionPath) : paths[start] + optionPath.slice(start.length);
}
