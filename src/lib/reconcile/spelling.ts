import type { Task } from "../task/task.js";
import { isMap } from "../util/json.js";

/**
 * Version 0.1.0 stored a boolean, float or timestamp that was given for text in another spelling. Wherever `stored` has
 * that spelling of a value, this puts it into `wanted`, so that the two compare as equal.
 */
export function inStoredSpelling<T>(wanted: T, stored: unknown, task: Pick<Task, "formerSpelling">): T {
  if (typeof wanted === "string") {
    const former = task.formerSpelling(wanted);
    const candidates = [stored].flat();
    return former !== undefined && candidates.includes(former) && !candidates.includes(wanted) ? (former as T) : wanted;
  }
  if (Array.isArray(wanted) && Array.isArray(stored)) {
    // Texts form a set, in any order. Maps, such as a flow's steps, go by position.
    return wanted.map((item, index) => inStoredSpelling(item, isMap(item) ? stored[index] : stored, task)) as T;
  }
  if (!isMap(wanted) || !isMap(stored)) return wanted;
  const entries = Object.entries(wanted).map(([key, value]) => [key, inStoredSpelling(value, stored[key], task)]);
  return Object.fromEntries(entries);
}
