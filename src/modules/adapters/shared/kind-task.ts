// Hands an adapter's task to a kind, and words the kind's mistakes and warnings for the adapter's options.

import type { CommonOptions, Context, Gathered, Kind, Plan } from "../../../lib/reconcile/kind.js";
import { planKind, readStored } from "../../../lib/reconcile/runner.js";
import { enclosingPaths, type Problem } from "../../../lib/task/problems.js";
import type { Report } from "../../../lib/task/report.js";

export interface Translation {
  /**
   * The adapter's option for each of the kind's, such as `{ "scopes[0].icon_uri": "icon_uri", scopes: "name" }`. The
   * longest path that fits counts. A problem with any other option of the kind is told without a path.
   */
  paths: Record<string, string>;
  /** For a text that advises an option which the adapter lacks, or that playbooks expect in other words. */
  reword?(text: string): string;
}

const SAME_IN_ALL = { realm: "realm", state: "state", refuse_risks: "refuse_risks" };

export function translateProblem(problem: Problem, { paths, reword }: Translation): Problem {
  const known = new Map(Object.entries({ ...SAME_IN_ALL, ...paths }));
  const path = enclosingPaths(problem.path).flatMap((one) => known.get(one) ?? [])[0] ?? "";
  return { level: problem.level, path, text: reword?.(problem.text) ?? problem.text };
}

export function translatedReport(report: Report, translation: Translation): Report {
  return report.translated((problem) => translateProblem(problem, translation));
}

/** A task for a kind. `options` must have the kind's defaults, since no schema fills them in. */
export class KindTask<Options extends CommonOptions, Wanted, Stored, Outcome, Found extends Gathered> {
  constructor(
    private readonly kind: Kind<Options, Wanted, Stored, Outcome, Found>,
    private readonly options: NoInfer<Options>,
    private readonly translation: Translation,
  ) {}

  /** For the adapter's `check`, where the options are known before any request. `plan` and `gather` check too. */
  check(report: Report): Wanted {
    return this.kind.check(this.options, translatedReport(report, this.translation));
  }

  async plan(context: Context): Promise<Plan<Outcome>> {
    const { own, wanted } = this.prepare(context);
    return planKind(this.kind, own, wanted);
  }

  async gather(context: Context): Promise<Found> {
    const { own, wanted } = this.prepare(context);
    return this.kind.gather(own, wanted, await readStored(this.kind, own, wanted));
  }

  private prepare(context: Context): { own: Context<Options>; wanted: Wanted } {
    const { report } = context;
    const earlier = report.mistakes.all.length;
    const wanted = this.check(report);
    // The adapter's own mistakes do not keep the kind from finding more.
    if (report.mistakes.all.length > earlier) report.stopIfRefused();
    const options = { ...this.options, refuse_risks: context.options.refuse_risks };
    return { own: { ...context, options, report: translatedReport(report, this.translation) }, wanted };
  }
}
