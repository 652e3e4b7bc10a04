// A definition is taken apart before the modules have checked its values, so nothing here trusts its shape.
import { isDeepStrictEqual } from "node:util";
import { camelCase, isEmpty, sortedBy } from "../util/collections.js";
import { isMap } from "../util/json.js";

export type Loose = Record<string, unknown>;

export interface Entry {
  record: Loose;
  /** Such as `clients[3]`. */
  path: string;
}

const ID_KEYS = ["id", "_id", "internalId", "containerId", "parentId"];
/** Maps whose keys are the user's own, even one called `id`. */
const FREE_MAPS = ["attributes", "config", "configuration", "client", "clientRoles"];

export const mapOf = (value: unknown): Loose => (isMap(value) ? value : {});
export const mapsIn = (list: unknown): Loose[] => (Array.isArray(list) ? list.filter(isMap) : []);
export const textsIn = (list: unknown): string[] => [list].flat().filter((item) => typeof item === "string");

export function entriesIn(list: unknown, path: string): Entry[] {
  if (!Array.isArray(list)) return [];
  return list.flatMap((record, index) => (isMap(record) ? { record, path: `${path}[${index}]` } : []));
}

export function without(record: Loose, ...keys: string[]): Loose {
  return Object.fromEntries(Object.entries(record).filter(([key]) => !keys.includes(key)));
}

export function mapValues(map: unknown, change: (value: unknown, key: string) => unknown): Loose {
  return Object.fromEntries(Object.entries(mapOf(map)).map(([key, value]) => [key, change(value, key)]));
}

/** A copy with every text in it changed. */
export function mapTexts(value: unknown, change: (text: string, path: string) => unknown, path = ""): unknown {
  if (typeof value === "string") return change(value, path);
  if (Array.isArray(value)) return value.map((item, index) => mapTexts(item, change, `${path}[${index}]`));
  return isMap(value)
    ? mapValues(value, (child, key) => mapTexts(child, change, path ? `${path}.${key}` : key))
    : value;
}

/** One spelling for records that mean the same: without ids or empty values, and with keys and lists sorted. */
export function canonical(value: unknown, hasFreeKeys = false): unknown {
  if (Array.isArray(value))
    return sortedBy(
      value.map((item) => canonical(item)),
      (item) => JSON.stringify(item),
    );
  if (!isMap(value)) return value;
  const entries = Object.entries(value)
    .filter(([key]) => hasFreeKeys || !ID_KEYS.includes(key))
    .map(([key, child]): [string, unknown] => [key, canonical(child, FREE_MAPS.includes(key))]);
  return Object.fromEntries(sortedBy(entries, ([key]) => key).filter(([, child]) => !isEmpty(child)));
}

export function isSame(one: unknown, other: unknown): boolean {
  const [first, second] = [canonical(one), canonical(other)];
  return isDeepStrictEqual(first, second) || (isEmpty(first) && isEmpty(second));
}

/** A module's options under the export's keys. Null counts as omitted. */
export function inCamelCase(options: Loose): Loose {
  return Object.fromEntries(
    Object.entries(options).flatMap(([name, value]) => (value === null ? [] : [[camelCase(name), value]])),
  );
}
