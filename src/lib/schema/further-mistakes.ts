// A kind's own checks need well-typed options. Where the schema refuses some, the checks run on the rest.

import { childPath, enclosingPaths, type Problem } from "../task/problems.js";
import { Report } from "../task/report.js";
import { Task } from "../task/task.js";
import { isMap } from "../util/json.js";
import type { CheckedOptions } from "./check.js";
import { resolveRef, type Schema } from "./schema.js";

type Check<Options> = (options: Options, report: Report) => unknown;

interface ValidOptions {
  /** They pass the schema. Undefined if a required option is faulty. */
  options: unknown;
  /** False for the path of a problem that leaving the faulty parts out may have caused. */
  isCertain(path: string): boolean;
}

/**
 * Leaves out the faulty values, and each map that needs one. A list ends before such an item, so that the others keep
 * their paths. A flag or a number stands for itself, but any other value may decide what the rest of its map means.
 */
function withoutFaults({ options, faults }: Pick<CheckedOptions, "options" | "faults">, root: Schema): ValidOptions {
  const doubtfulPaths = new Set(faults);
  const formsOf = (schema: Schema): Schema[] => {
    const resolved = resolveRef(schema, root);
    return resolved.anyOf?.flatMap(formsOf) ?? [resolved];
  };

  /** `holder` is the path of the nearest map around `value`. */
  const validPart = (value: unknown, schema: Schema, path: string, holder: string): unknown => {
    const forms = formsOf(schema);
    if (faults.has(path)) {
      if (!forms.every(({ type }) => type === "boolean" || type === "integer")) doubtfulPaths.add(holder);
      return undefined;
    }
    const form = forms.find(({ type }) => type === (Array.isArray(value) ? "array" : "object")) ?? {};
    const { items = {}, minItems = 0, properties = {}, additionalProperties = {}, required = [] } = form;
    if (Array.isArray(value)) {
      const list = value.map((item, index) => validPart(item, items, childPath(path, index), holder));
      if (list.includes(undefined)) list.length = list.indexOf(undefined);
      return list.length < minItems ? undefined : list;
    }
    if (!isMap(value)) return value;
    const map: Record<string, unknown> = {};
    for (const name of new Set([...Object.keys(value), ...Object.keys(properties)])) {
      const child = (Object.hasOwn(properties, name) && properties[name]) || additionalProperties;
      const part = validPart(value[name], child, childPath(path, name), path) ?? structuredClone(child.default);
      if (part !== undefined) map[name] = part;
    }
    if (required.every((name) => Object.hasOwn(map, name))) return map;
    doubtfulPaths.add(holder);
    return undefined;
  };

  const valid = validPart(options, root, "", "");
  const aroundDoubtfulMaps = new Set([...doubtfulPaths].filter((path) => !faults.has(path)).flatMap(enclosingPaths));
  return {
    options: valid,
    isCertain: (path) =>
      !aroundDoubtfulMaps.has(path) && ![...enclosingPaths(path), ""].some((one) => doubtfulPaths.has(one)),
  };
}

/** Adds to the schema's mistakes those that `checks` find beside them, and gives `task` their warnings. */
export function addFurtherMistakes<Options>(
  checked: CheckedOptions,
  schema: Schema,
  checks: Check<Options>[],
  task: Task,
): void {
  const { options, isCertain } = withoutFaults(checked, schema);
  if (options === undefined) return;
  const { mistakes } = checked;
  const report = new Report(new Task(task.checkMode, task.givenNames));
  // A check may tell more once it knows that the task fails.
  report.mistakes.addAll(mistakes.all);
  for (const check of checks) report.mistakes.collect(() => check(options as Options, report));
  const certain = (problems: Problem[]): Problem[] => problems.filter(({ path }) => isCertain(path));
  mistakes.addAll(certain(report.mistakes.all.slice(mistakes.all.length)));
  task.warnings.push(...certain(report.task.warnings));
}
