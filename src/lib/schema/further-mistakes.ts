// A module's own checks need well-typed options. Where the schema refuses some, they run on several readings of the
// task, and only what they find in all of them is told: that is wrong whatever the faulty values were meant to be.

import type { Mistakes } from "../task/problems.js";
import { enclosingPaths, type Problem } from "../task/problems.js";
import { Report } from "../task/report.js";
import { Task } from "../task/task.js";
import type { CheckedOptions } from "./check.js";
import type { Schema } from "./schema.js";
import { readingsOf, STAND_IN } from "./stand-ins.js";

type Check<Options> = (options: Options, report: Report) => unknown;

interface Findings {
  mistakes: Problem[];
  warnings: Problem[];
}

/** Adds to the schema's mistakes those that `checks` find beside them, and gives `task` their warnings. */
export function addFurtherMistakes<Options>(
  { options, faults, mistakes }: CheckedOptions,
  schema: Schema,
  checks: Check<Options>[],
  task: Task,
): void {
  const findIn = (reading: Options): Findings => runChecks(checks, reading, mistakes, task);
  // Under the other states, modules pass over most options, and so would find nothing wrong with them.
  const hasUnknownState = faults.has("state") && faults.get("state") === undefined;
  const assumed = hasUnknownState ? new Map([...faults, ["state", "present"]]) : faults;
  const readings = readingsOf(options, assumed, schema) as Options[];
  const findings = readings.map(findIn);
  const ofGathering = hasUnknownState ? findIn({ ...(readings[0] as Options), state: "gathered" }) : undefined;

  const certain = (kind: keyof Findings): Problem[] =>
    inAll(findings.map((found) => found[kind])).filter((problem) => {
      const paths = enclosingPaths(problem.path);
      // What the task leaves out, it may not need in the state that was meant.
      const mayBeNeedless =
        ofGathering?.[kind].some((other) => keyOf(other) === keyOf(problem)) === false &&
        !task.givenNames.includes(paths.at(-1) ?? "");
      return !mayBeNeedless && !paths.some((path) => faults.has(path));
    });
  mistakes.addAll(certain("mistakes"));
  if (!hasUnknownState) task.warnings.push(...certain("warnings"));
}

function runChecks<Options>(checks: Check<Options>[], options: Options, known: Mistakes, task: Task): Findings {
  const report = new Report(new Task(task.checkMode, task.givenNames));
  // A check may tell more once it knows that the task fails.
  report.mistakes.addAll(known.all);
  for (const check of checks) {
    try {
      report.mistakes.collect(() => check(options, report));
    } catch {
      // A stand-in can break a check's assumptions. The task fails anyway, and its known mistakes must get through.
    }
  }
  return { mistakes: report.mistakes.all, warnings: report.task.warnings };
}

/** The first list's problems that every list has. Each reading has other stand-ins, so none that quotes one is left. */
function inAll([first = [], ...others]: Problem[][]): Problem[] {
  const sets = others.map((problems) => new Set(problems.map(keyOf)));
  return first
    .filter((problem) => sets.every((set) => set.has(keyOf(problem))))
    .map((problem) => (problem.subject?.includes(STAND_IN) ? { ...problem, subject: undefined } : problem));
}

/** Without the subject, which may be the faulty value. */
function keyOf({ path, text }: Problem): string {
  return `${path}: ${text}`;
}
