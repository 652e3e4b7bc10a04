import { type Arguments, readArguments } from "./arguments.js";
import { Failure } from "./failure.js";
import { isMap } from "./json.js";
import { parseOptions, type Validator } from "./options.js";
import type { Infer, Schema } from "./schema.js";
import { type Outcome, Task } from "./task.js";

/** A module's part in a run. */
export interface Steps<Options> {
  /** Starts slow work that can go on while long lists are checked. It gets the other options, which are valid. */
  headStart(hollowOptions: Options, task: Task): Promise<void>;
  run(options: Options, task: Task): Promise<Outcome>;
  /** Runs last, whatever happened. */
  cleanUp(task: Task): Promise<void>;
}

/** The whole life of an executable, and its only error boundary: whatever happens, one JSON object is printed. */
export async function runAnsibleModule<S extends Schema>(
  schema: S,
  validate: Validator,
  steps: Steps<Infer<S>>,
): Promise<void> {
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

  const carryOut = async (given: Arguments): Promise<Outcome> => {
    if (given.long) {
      try {
        await steps.headStart(parseOptions(hollowed(given.options), schema, validate).options, task);
      } catch (error) {
        // It comes again below, with the mistakes in the lists.
        if (!(error instanceof Failure)) throw error;
      }
    }
    const { options, warnings, secrets } = parseOptions(given.options, schema, validate);
    for (const warning of warnings) task.warn(warning);
    for (const secret of secrets) task.keepSecret(secret);
    return steps.run(options, task);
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

/** The options with their lists and maps emptied. Left out, one of the wrong type would pass for omitted. */
function hollowed(options: Arguments["options"]): Arguments["options"] {
  const empty = (value: unknown): unknown => (Array.isArray(value) ? [] : isMap(value) ? {} : value);
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [name, empty(value)]));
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
