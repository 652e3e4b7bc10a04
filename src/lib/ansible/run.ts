import { type Arguments, readArguments } from "./arguments.js";
import { Failure } from "./failure.js";
import { type Outcome, Task } from "./task.js";
import { tuneForLongLists } from "./tuning.js";

/** An executable's part in a run. The options are as they were given. */
export interface Steps {
  /** Starts slow work that can go on while the module is loaded and its options are checked. */
  headStart(options: unknown, task: Task): Promise<void>;
  load(): Promise<(options: unknown, task: Task) => Promise<Outcome>>;
  /** Runs last, whatever happened. */
  cleanUp(task: Task): Promise<void>;
}

/** The whole life of an executable, and its only error boundary: whatever happens, one JSON object is printed. */
export async function runAnsibleModule(steps: Steps): Promise<void> {
  let task = new Task(false);
  let printed = false;
  const print = (result: object, status: number): void => {
    if (printed) return;
    printed = true;
    process.stdout.write(`${JSON.stringify({ ...result, warnings: [...task.warnings] })}\n`, () =>
      process.exit(status),
    );
  };
  const fail = (error: unknown): void => print(failureResult(error, task), 1);
  process.on("uncaughtException", fail);

  const carryOut = async ({ options, bytes }: Arguments): Promise<Outcome> => {
    await steps.headStart(options, task);
    const run = await steps.load();
    tuneForLongLists(bytes);
    return run(options, task);
  };

  try {
    // A standalone binary on a host is started as the interpreter of a stub, whose path comes first.
    const given = readArguments(process.argv.slice(2).at(-1));
    task = new Task(given.checkMode, Object.keys(given.options));
    const { diff, ...outcome } = await carryOut(given).finally(() => steps.cleanUp(task));
    const changed = outcome.changes.length > 0;
    print({ changed, ...outcome, ...(changed && { diff }) }, 0);
  } catch (error) {
    fail(error);
  }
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
  };
}
