import type { Skip } from "../../definition/skipped.js";
import type { Context } from "../../modules/realm_config/options.js";
import { isMask } from "../reconcile/masked.js";
import { sortedBy } from "../util/collections.js";
import { isMap } from "../util/json.js";
import { type Loose, mapOf } from "./records.js";
import type { Snapshot } from "./snapshot.js";

export interface Gathering {
  context: Context;
  stored: Snapshot;
  /** A new realm of the same name. */
  initial: Snapshot;
  skipped: Skip[];
  /** The places of the secrets that the definition lacks, such as `clients[shop].secret`. */
  secrets: string[];
}

/** Lists keep their order. */
export function sortedKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(sortedKeys);
  if (!isMap(value)) return value;
  const entries = sortedBy(Object.entries(value), ([key]) => (key === "name" ? "" : key));
  return Object.fromEntries(entries.map(([key, child]) => [key, sortedKeys(child)]));
}

export function maskedIn(map: unknown): string[] {
  return Object.entries(mapOf(map)).flatMap(([key, value]) => (isMask(String(value)) ? key : []));
}

/** `record` with these keys first. */
export function headedBy(record: unknown, ...keys: string[]): Loose {
  const map = mapOf(record);
  return { ...Object.fromEntries(keys.filter((key) => key in map).map((key) => [key, map[key]])), ...map };
}
