import { Failure, type Problem, Refusal } from "../task/problems.js";
import { type ChangeSummary, Task } from "../task/task.js";
import { exitWhenAbandoned } from "./abandonment.js";
import { type Arguments, type Files, readArguments } from "./arguments.js";
import { progressPrinter } from "./progress.js";
import { secretsToRegister } from "./register-secrets.js";

/** What a module returns. `changed` follows from `changes`; further keys go into the result as they are. */
export interface ModuleResult {
  msg: string;
  changes: ChangeSummary[];
  end_state: unknown;
  /** Maps, or text that ends in a line break. Ansible prints a unified diff of the two. */
  diff?: { before: unknown; after: unknown };
  [key: string]: unknown;
}

/** Reads the arguments, calls `run`, prints the result and exits. Whatever is thrown, one JSON object is printed. */
export async function runAnsibleModule(
  run: (options: unknown, task: Task, files?: Files) => Promise<ModuleResult>,
): Promise<void> {
  let task = new Task(false);
  let given: Arguments | undefined;
  let stopWatching: (() => void) | undefined;
  let printed = false;
  const print = (result: object, status: number): void => {
    if (printed) return;
    printed = true;
    stopWatching?.();
    const secrets = given?.launcher?.reportSecrets ? secretsToRegister(task, given.options, process.env) : undefined;
    const line = JSON.stringify({ ...result, warnings: textsOf(task.warnings, task), _ansible_new_secrets: secrets });
    process.stdout.write(`${line}\n`, () => process.exit(status));
  };
  const fail = (error: unknown): void => print(failureResult(error, task), 1);
  process.on("uncaughtException", fail);

  try {
    const file = process.argv[2] === "-" ? undefined : process.argv[2];
    given = await readArguments(file);
    if (given.launcher?.stopWhenAbandoned) stopWatching = exitWhenAbandoned(file);
    task = new Task(given.checkMode, Object.keys(given.options), given.launcher?.pythonTexts);
    if (given.launcher?.showProgress) task.showProgress = progressPrinter();
    const { diff, skipped, ...outcome } = await run(given.options, task, given.launcher?.files);
    const changed = outcome.changes.length > 0;
    // Ansible takes a result with `skipped` for a task that did not run, and then shows no change and calls no handler.
    print(
      { changed, ...outcome, [given.launcher ? "skipped_objects" : "skipped"]: skipped, ...(changed && { diff }) },
      0,
    );
  } catch (error) {
    fail(error);
  }
}

/** Prints a failure without waiting for the arguments. */
export function failAtOnce(failure: Failure): void {
  console.log(JSON.stringify(failureResult(failure, new Task(false))));
  process.exitCode = 1;
}

function failureResult(error: unknown, task: Task): object {
  const known = error instanceof Failure;
  return {
    failed: true,
    changed: task.mayHaveWritten || task.written.length > 0,
    msg: known ? error.message : `Unexpected error; please report it as a bug. ${task.scrub(String(error))}`,
    changes: task.written,
    end_state: {},
    ...(known && error.details),
    ...(error instanceof Refusal && refusalResult(error, task)),
  };
}

function refusalResult({ mistakes, summarise }: Refusal, task: Task): object {
  const errors = textsOf(mistakes, task);
  return { msg: summarise(errors), errors };
}

function textsOf(problems: Problem[], task: Task): string[] {
  return [...new Set(task.describe(problems))];
}
