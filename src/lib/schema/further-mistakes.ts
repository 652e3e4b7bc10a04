// A module's own checks need well-typed options. Where the schema refuses some, they run on several readings of the
// task, and only what they find in all of them is told: that is wrong whatever the faulty values were meant to be.

import type { CommonOptions } from "../reconcile/kind.js";
import { Mistakes } from "../task/problems.js";
import { Report } from "../task/report.js";
import { Task } from "../task/task.js";
import type { CheckedOptions } from "./check.js";
import type { Schema } from "./schema.js";
import { readingsOf, STAND_IN } from "./stand-ins.js";

type Check<Options> = (options: Options, report: Report) => unknown;

interface Findings {
  mistakes: string[];
  warnings: string[];
}

/** Adds to the schema's mistakes those that `checks` find beside them, and gives `task` their warnings. */
export function addFurtherMistakes<Options extends CommonOptions>(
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

  const faultyPaths = new Set([...faults.keys()].flatMap((path) => [path, mistakes.asTyped(path)]));
  const certain = (kind: keyof Findings): string[] =>
    inAll(findings.map((found) => found[kind])).filter((line) => {
      const paths = pathsTo(line);
      // What the task leaves out, it may not need in the state that was meant.
      const mayBeNeedless = ofGathering?.[kind].includes(line) === false && !task.givenNames.includes(paths[0] ?? "");
      return !mayBeNeedless && !paths.some((path) => faultyPaths.has(path));
    });
  for (const line of certain("mistakes")) mistakes.add("", line);
  if (!hasUnknownState) for (const line of certain("warnings")) task.warn(line);
}

function runChecks<Options>(checks: Check<Options>[], options: Options, known: Mistakes, task: Task): Findings {
  const report = new Report(new Task(task.checkMode, task.givenNames), new Mistakes(known.asTyped));
  // A check may tell more once it knows that the task fails.
  for (const line of known.all) report.mistakes.add("", line);
  for (const check of checks) {
    try {
      report.mistakes.collect(() => check(options, report));
    } catch {
      // A stand-in can break a check's assumptions. The task fails anyway, and its known mistakes must get through.
    }
  }
  return { mistakes: report.mistakes.all, warnings: [...report.task.warnings] };
}

/** The first list's lines that every list has. Each reading has other stand-ins, so no line that quotes one is left. */
function inAll([first = [], ...others]: string[][]): string[] {
  const sets = others.map((lines) => new Set(lines.map(withoutSubject)));
  return first
    .filter((line) => sets.every((set) => set.has(withoutSubject(line))))
    .map((line) => (line.includes(STAND_IN) ? withoutSubject(line) : line));
}

/** A row's mistakes start with its name, as in `user 'mira': `, and that name may be the faulty value. */
function withoutSubject(line: string): string {
  return line.replace(/: \w+ '.*?': /, ": ");
}

/** For `users[0].email: …`, these are `users`, `users[0]` and `users[0].email`. */
function pathsTo(line: string): string[] {
  return Array.from(line.matchAll(/[.[:]/g), ({ index }) => line.slice(0, index));
}
