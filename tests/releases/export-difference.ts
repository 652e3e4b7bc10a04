// What sets one realm's export apart from another's. It is far shorter than an export, and shows what a definition did.
import { isDeepStrictEqual } from "node:util";

const isMap = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const nameOf = (item) => item.clientId ?? item.alias ?? item.username ?? item.name;

/** A list of named objects as a map by name. Any other value stays as it is. */
function byName(value) {
  if (!Array.isArray(value) || !value.every((item) => isMap(item) && nameOf(item))) return value;
  const map = Object.fromEntries(value.map((item) => [nameOf(item), item]));
  return Object.keys(map).length === value.length ? map : value;
}

/** The parts of `after` that differ from `before`, with null for each that is gone. */
export function exportDifference(before, after) {
  const [old, now] = [byName(before), byName(after)];
  if (!isMap(old) || !isMap(now)) return after ?? null;
  const changedKeys = Object.keys({ ...old, ...now }).filter((key) => !isDeepStrictEqual(old[key], now[key]));
  return Object.fromEntries(changedKeys.sort().map((key) => [key, exportDifference(old[key], now[key])]));
}
