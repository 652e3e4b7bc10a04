// What the kinds have in common when they write a stored realm as a short definition.
import type { ProtocolMapper } from "../keycloak/client-scopes.js";
import { withoutForcedKeys } from "../parts/protocol-mappers.js";
import { isEmpty, sortedBy, sortedSet, withoutUndefined } from "../util/collections.js";
import { isMap } from "../util/json.js";
import { isMask } from "../util/masks.js";
import { canonical, isSame, type JsonMap, mapOf, mapsIn } from "./records.js";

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
export function headedBy(record: unknown, ...keys: string[]): JsonMap {
  const map = mapOf(record);
  return { ...Object.fromEntries(keys.filter((key) => key in map).map((key) => [key, map[key]])), ...map };
}

/** The keys that turn the client or scope `base` into `record`. Attributes merge, and all other values are exact. */
export function changedKeys(base: JsonMap, record: JsonMap): JsonMap {
  const differing = (one: JsonMap, other: JsonMap): string[] =>
    sortedSet(Object.keys({ ...one, ...other })).filter(
      (key) => !isSame(one[key] || undefined, other[key] || undefined),
    );
  const gathered = (key: string): unknown => {
    const [usual, value] = [base[key], record[key]];
    if (key === "protocolMappers") return gatheredMappers(value);
    if (key !== "attributes") return canonical(value ?? (Array.isArray(usual) ? [] : ""));
    return Object.fromEntries(differing(mapOf(usual), mapOf(value)).map((name) => [name, mapOf(value)[name] ?? ""]));
  };
  const keys = differing(base, record).filter((key) => key !== "id");
  return Object.fromEntries(keys.map((key) => [key, gathered(key)]));
}

export function gatheredMappers(mappers: unknown): JsonMap[] {
  return sortedBy((mapsIn(mappers) as unknown as ProtocolMapper[]).map(withoutForcedKeys), ({ name }) => name).map(
    ({ name, protocol, protocolMapper, config }) =>
      withoutUndefined({
        name,
        protocol,
        protocolMapper,
        config: isEmpty(config) ? undefined : canonical(config, true),
      }),
  );
}
