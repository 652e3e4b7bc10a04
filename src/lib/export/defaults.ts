// What the kinds have in common when `exact` fills in what a definition omits.

import { type Address, describeAddress } from "../reconcile/change.js";
import { mayBeSecret } from "../reconcile/secret-keys.js";
import { isMask } from "../util/masks.js";
import { type JsonMap, type Listed, mapOf, mapsIn } from "./records.js";
import type { DefinitionContext } from "./section.js";

/** `declared`, with empty text for each other key of `stored`, which removes it. Secrets stay, and so do the `kept` keys. */
export function exactMap(declared: unknown, stored: unknown, kept: readonly string[] = []): JsonMap {
  const others = Object.entries(mapOf(stored)).filter(
    ([key, value]) => !kept.includes(key) && !isMask(String(value)) && !mayBeSecret(key, value),
  );
  return { ...Object.fromEntries(others.map(([key]) => [key, ""])), ...mapOf(declared) };
}

/**
 * Lays each listed built-in object over what a new realm has of it. Where `exact` covers them, it adds the unlisted ones.
 * The listed records keep their places, which mistakes name.
 */
export function withBuiltIns(
  listed: unknown,
  builtIns: Map<string, JsonMap>,
  { kind, nameKey, client }: { kind: string; nameKey: string; client?: string },
  { coversBuiltIns, isAbsent, isOthers }: DefinitionContext,
): unknown[] {
  const names = new Set(mapsIn(listed).map((record) => record[nameKey]));
  const unlisted = [...builtIns.keys()].filter(
    (name) =>
      coversBuiltIns && !names.has(name) && !isAbsent({ kind, name, client }) && !isOthers({ kind, name, client }),
  );
  return [...[listed ?? []].flat(), ...unlisted.map((name) => ({ [nameKey]: name }))].map((given) => {
    const [record, builtIn] = [mapOf(given), builtIns.get(String(mapOf(given)[nameKey]))];
    if (!builtIn) return given;
    return { ...builtIn, ...record, attributes: { ...mapOf(builtIn.attributes), ...mapOf(record.attributes) } };
  });
}

/**
 * Gives a function that tells whether `exact` covers an object of that word. A definition may give roles to one that it does
 * not list, which does not make it the owner's.
 */
export function exactAmong(
  listed: Listed[],
  word: string,
  { isExact, options }: DefinitionContext,
): (record: JsonMap) => boolean {
  const records = new Set(listed.map(({ record }) => record));
  return (record) => isExact(word) && (options.owner === undefined || records.has(record));
}

/** A mapper without a config has an empty one. */
export function exactMappers(mappers: unknown): JsonMap[] {
  return mapsIn(mappers).map((mapper) => ({ config: {}, ...mapper }));
}

/** Warns that the run gives back `objects` without something that no definition holds. */
export function warnOfUnrestored({ isNewRealm, report }: DefinitionContext, objects: Address[], loss: string): void {
  if (objects.length === 0 || isNewRealm) return;
  report.ofTask.warn(
    "",
    `Not restored, if ${objects.map(describeAddress).join(", ")} existed before: ${loss}`,
    objects,
  );
}
