import { readArguments } from "./arguments.js";
import { Failure } from "./failure.js";
import { parseOptions, type Validator } from "./options.js";
import type { Infer, Schema } from "./schema.js";
import { type Outcome, Task } from "./task.js";

/** The whole life of an executable, and its only error boundary: whatever happens, one JSON object is printed. */
export async function runAnsibleModule<S extends Schema>(
  schema: S,
  validate: Validator,
  run: (options: Infer<S>, task: Task) => Promise<Outcome>,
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

  try {
    // A standalone binary on a host is started as the interpreter of a stub, whose path comes first.
    const given = readArguments(process.argv.slice(2).at(-1));
    task = new Task(given.checkMode, Object.keys(given.options));
    const { options, warnings, secrets } = parseOptions(given.options, schema, validate);
    for (const warning of warnings) task.warn(warning);
    for (const secret of secrets) task.keepSecret(secret);
    const { diff, ...outcome } = await run(options, task);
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
