// Reading and comparing the records of an export or a definition. A value of another shape reads as empty.
import { isDeepStrictEqual } from "node:util";
import { camelCase, indexBy, isEmpty, mapValues as mapTypedValues, sortedBy } from "../util/collections.js";
import { isMap } from "../util/json.js";

export type JsonMap = Record<string, unknown>;

/** A record with its place in the definition, such as `clients[3]`. */
export interface Listed {
  record: JsonMap;
  path: string;
}

const ID_KEYS = ["id", "_id", "internalId", "containerId", "parentId"];
/** Maps whose keys are the user's own, even one called `id`. */
const FREE_MAPS = ["attributes", "config", "configuration", "client", "clientRoles"];

export const mapOf = (value: unknown): JsonMap => (isMap(value) ? value : {});
export const mapsIn = (list: unknown): JsonMap[] => (Array.isArray(list) ? list.filter(isMap) : []);
export const textsIn = (list: unknown): string[] => [list].flat().filter((item) => typeof item === "string");

export function listedIn(list: unknown, path: string): Listed[] {
  if (!Array.isArray(list)) return [];
  return list.flatMap((record, index) => (isMap(record) ? { record, path: `${path}[${index}]` } : []));
}

export function byKey(list: unknown, key: string): Map<string, JsonMap> {
  return indexBy(mapsIn(list), (record) => String(record[key]));
}

export function without(record: JsonMap, ...keys: string[]): JsonMap {
  return Object.fromEntries(Object.entries(record).filter(([key]) => !keys.includes(key)));
}

export function mapValues(map: unknown, change: (value: unknown, key: string) => unknown): JsonMap {
  return mapTypedValues(mapOf(map), change);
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

/** A kind's options under the export's keys. */
export function inCamelCase(options: object): JsonMap {
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [camelCase(name), value]));
}
