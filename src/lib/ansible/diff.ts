import { isDeepStrictEqual } from "node:util";
import { isMap } from "./json.js";
import type { Diff } from "./task.js";

/** Drops the keys that are equal on both sides, at every depth. Lists are compared whole. */
export function changedParts(before: unknown, after: unknown): Diff {
  if (!isMap(before) || !isMap(after)) return { before, after };
  const [beforeValues, afterValues] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  const parts = [...new Set([...beforeValues.keys(), ...afterValues.keys()])]
    .filter((key) => !isDeepStrictEqual(beforeValues.get(key), afterValues.get(key)))
    .map((key) => ({ key, ...changedParts(beforeValues.get(key), afterValues.get(key)) }));
  const side = (name: keyof Diff): unknown =>
    Object.fromEntries(parts.filter((part) => part[name] !== undefined).map((part) => [part.key, part[name]]));
  return { before: side("before"), after: side("after") };
}
