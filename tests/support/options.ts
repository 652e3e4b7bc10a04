import { checkOptions } from "../../src/lib/schema/check.js";
import { describeProblem } from "../../src/lib/task/problems.js";
import { Task } from "../../src/lib/task/task.js";

/** Problems as a result has them. */
export const textsOf = (problems) => [...new Set(problems.map(describeProblem))];

/** Converts and validates options as a module does, or fails with every mistake in them. */
export function parseOptions(given, schema, validate, task = new Task(false)) {
  const { options, warnings, mistakes } = checkOptions(given, schema, validate, { task });
  mistakes.throwIfAny({ errors: textsOf(mistakes.all) });
  return { options, warnings: textsOf(warnings), secrets: [...task.optionSecrets] };
}
