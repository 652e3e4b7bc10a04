// JSON merge patches (RFC 7386). A write that sends a whole record applies its patch to a fresh read, and so keeps what
// others have edited since the plan.

import { isDeepStrictEqual } from "node:util";
import { indexBy } from "./collections.js";
import { isMap } from "./json.js";

/** The keys that differ, in nested maps too. Null stands for a key that goes. */
export function patchBetween<T extends object>(before: T, after: T): Partial<T> {
  const [old, next] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  const entries = [...new Set([...old.keys(), ...next.keys()])].flatMap((key) => {
    const [from, to] = [old.get(key), next.get(key)];
    if (isDeepStrictEqual(from, to)) return [];
    return [[key, isMap(from) && isMap(to) ? patchBetween(from, to) : (to ?? null)]];
  });
  return Object.fromEntries(entries);
}

export function patched<T extends object>(record: T, patch: Partial<T>): T {
  const entries = new Map(Object.entries(record));
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) entries.delete(key);
    else if (isMap(value)) entries.set(key, patched(entries.get(key) ?? {}, value));
    else if (value !== undefined) entries.set(key, value);
  }
  return Object.fromEntries(entries) as T;
}

/** The list `fresh` with the edits that turn `before` into `after`. Entries are matched by name. */
export function patchedList<T extends { name?: string }>(fresh: T[], before: T[], after: T[]): T[] {
  if (isDeepStrictEqual(fresh, before)) return after;
  const byName = (list: T[]): Map<string, T> => indexBy(list, ({ name = "" }) => name);
  const [now, old, next] = [byName(fresh), byName(before), byName(after)];
  const keepsOrder = isDeepStrictEqual([...old.keys()], [...next.keys()]);
  return [...new Set([...(keepsOrder ? now : next).keys(), ...now.keys(), ...next.keys()])].flatMap((name) => {
    const [stored, from, to] = [now.get(name), old.get(name), next.get(name)];
    if (isDeepStrictEqual(from, to)) return stored ?? [];
    return stored && from && to ? patched(stored, patchBetween(from, to)) : (to ?? []);
  });
}
