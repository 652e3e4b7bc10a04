// The components of a definition, matched with the stored ones and with those of a new realm. Their names may repeat.

import { isDeepStrictEqual } from "node:util";
import {
  addressOf,
  gatheredConfig,
  type PlainComponent,
  plainConfig,
  secretKeysOf,
  subTypeOf,
} from "../parts/component.js";
import type { Address } from "../reconcile/change.js";
import { isEmpty, sortedBy, withoutEmpty } from "../util/collections.js";
import { exactMap } from "./defaults.js";
import { isTooNewFor } from "./new-realm.js";
import { keyOf } from "./objects.js";
import { type OwnableEntry, ownableEntry } from "./ownable.js";
import { type JsonMap, type Listed, listedIn, mapOf, mapsIn } from "./records.js";
import type { DefinitionContext, Ownable } from "./section.js";

export interface ListedComponent extends Listed {
  /** Its `type` is empty where the record omits the provider. */
  component: PlainComponent;
}

/** Whether a declared component means a stored one, although they differ in name or provider. */
export type StandsFor = (declared: PlainComponent, stored: PlainComponent) => boolean;

export interface Pair {
  declared: ListedComponent;
  held?: ListedComponent;
  /** What a new realm has in its place. */
  builtIn?: PlainComponent;
}

/** For the components of one type and one parent. */
export interface Matching {
  listed: Pair[];
  /** The built-in ones that the definition does not list, as if it did. */
  builtIns: Pair[];
  /** The stored ones that are neither. */
  unlisted: ListedComponent[];
}

/** `byType` is a realm's `components`, or a component's `subComponents`. Those without a name are the server's own. */
export function componentsIn(byType: unknown, providerType: string, path = "components"): ListedComponent[] {
  return listedIn(mapOf(byType)[providerType], `${path}.${providerType}`).flatMap((listed) => {
    const { id, name, providerId = "", subType, config } = listed.record as Record<string, string | undefined>;
    if (!name) return [];
    const component = { id, name, type: providerId, providerType, subType, config: plainConfig(mapOf(config)) };
    return { ...listed, component };
  });
}

export function matchComponents(
  declared: ListedComponent[],
  stored: ListedComponent[],
  builtIns: ListedComponent[],
  standsFor: StandsFor,
): Matching {
  const completed = declared.map((one) => withOmittedIdentity(one, declared, stored));
  const listed = pairUp(completed, stored, standsFor).map((pair) => ({
    ...pair,
    builtIn: builtInFor(pair.declared.component, builtIns, standsFor),
  }));
  const isListed = ({ component }: ListedComponent, test: StandsFor): boolean =>
    completed.some((one) => test(one.component, component));
  const leftBy = (pairs: Pair[]): ListedComponent[] => stored.filter((one) => !pairs.some(({ held }) => held === one));

  const implied = builtIns
    .filter((one) => !isListed(one, isNamesake))
    .map((one) => ({ ...one, path: one.path.replace(/\[\d+\]$/, "") }));
  const ofBuiltIns = pairUp(implied, leftBy(listed), standsFor).filter(
    (pair) => pair.held || !isListed(pair.declared, standsFor),
  );
  return { listed, builtIns: ofBuiltIns, unlisted: leftBy([...listed, ...ofBuiltIns]) };
}

/** The listed pairs, and the built-in ones where `exact` covers those. */
export function plannedPairs({ listed, builtIns }: Matching, context: DefinitionContext): Pair[] {
  const isWanted = ({ declared, held }: Pair): boolean =>
    !context.isAbsent(addressOf(declared.component)) && !(held && context.isOthers(addressOf(held.component)));
  return [...listed, ...(context.coversBuiltIns ? builtIns.filter(isWanted) : [])];
}

/** The declared config, with what `exact` makes of the keys that it omits. Secrets stay, and so do the `kept` keys. */
export function exactConfig({ declared, held, builtIn }: Pair, kept: readonly string[] = []): JsonMap {
  return exactMap({ ...builtIn?.config, ...mapOf(declared.record.config) }, held?.component.config, kept);
}

/** The stored components behind the `addresses` that the pruning of `word` removes. */
export function componentsAt(
  addresses: Address[],
  { builtIns, unlisted }: Matching,
  { prunes, isAbsent }: DefinitionContext,
  word: string,
): ListedComponent[] {
  const going = new Set(addresses.map(keyOf));
  const absent = builtIns.flatMap(({ held }) => (held && isAbsent(addressOf(held.component)) ? held : []));
  return [...absent, ...(prunes(word) ? unlisted : [])].filter(({ component }) =>
    going.has(keyOf(addressOf(component))),
  );
}

/**
 * The built-in components that a server's export lacks, and that its realm therefore lacked. A list that someone wrote by
 * hand, to change one or two, has no `subComponents`.
 */
export function lackedByExport(
  { definition, initial }: DefinitionContext,
  providerType: string,
  standsFor: StandsFor,
): Address[] {
  const listed = componentsIn(definition.components, providerType);
  const isExported = listed.length > 0 && listed.every(({ record }) => "subComponents" in record);
  if (!("keycloakVersion" in definition) || !isExported) return [];
  return componentsIn(initial.record.components, providerType)
    .filter(
      ({ component }) =>
        !listed.some((one) => isNamesake(one.component, component) || standsFor(one.component, component)),
    )
    .map(({ component }) => addressOf(component))
    .filter((address) => !isTooNewFor(definition, address));
}

/** For the kinds whose top-level components `listedIn` finds, and `matchingsOf` pairs with the stored ones. */
export function ownableComponents(
  listedIn: (realm: JsonMap) => ListedComponent[],
  matchingsOf: (context: DefinitionContext) => Matching[],
): Ownable {
  const entryOf = (listed: ListedComponent): OwnableEntry => ownableEntry(listed, addressOf(listed.component));
  return {
    entriesIn: (realm) => listedIn(realm).map(entryOf),
    async match(context) {
      const pairs = matchingsOf(context).flatMap(({ listed }) => listed);
      const byRecord = new Map(pairs.map(({ declared, held }) => [declared.record, held && entryOf(held)]));
      return ({ record }) => byRecord.get(record);
    },
  };
}

export function markAbsent({ definition }: DefinitionContext, addresses: Address[]): void {
  if (addresses.length > 0) definition.absentBuiltIns = [...mapsIn(definition.absentBuiltIns), ...addresses];
}

export interface GatheredComponent {
  held: ListedComponent;
  /** Its entry in a definition. */
  entry: JsonMap;
  /** The places of the secrets that the entry lacks, within it. */
  secrets: string[];
}

/** The stored components that a new realm lacks, or has otherwise, in a fixed order. */
export function gatherComponents(
  stored: ListedComponent[],
  builtIns: ListedComponent[],
  standsFor: StandsFor,
): GatheredComponent[] {
  const isAsBuiltIn = ({ component, record }: ListedComponent): boolean =>
    isEmpty(record.subComponents) &&
    builtIns.some(
      (one) => isNamesake(one.component, component) && isDeepStrictEqual(one.component.config, component.config),
    );
  // Listed alone, the other one would be taken for the built-in one.
  const hasRival = (one: ListedComponent): boolean =>
    stored.some(
      (other) =>
        other !== one && (isNamesake(other.component, one.component) || standsFor(other.component, one.component)),
    );
  const gathered = stored
    .filter((one) => !isAsBuiltIn(one) || hasRival(one))
    .map((held) => {
      const { component } = held;
      const removed = Object.keys(builtInFor(component, builtIns, standsFor)?.config ?? {}).filter(
        (key) => !(key in component.config),
      );
      const config = { ...gatheredConfig(component), ...Object.fromEntries(removed.map((key) => [key, ""])) };
      const entry = withoutEmpty({
        name: component.name,
        providerId: component.type,
        subType: subTypeOf(component),
        config,
      });
      return { held, entry, secrets: secretKeysOf(component).map((key) => `config.${key}`) };
    });
  return sortedBy(gathered, ({ entry }) => JSON.stringify(entry));
}

function isNamesake(one: PlainComponent, other: PlainComponent): boolean {
  return one.name === other.name && one.type === other.type && subTypeOf(one) === subTypeOf(other);
}

function builtInFor(
  component: PlainComponent,
  builtIns: ListedComponent[],
  standsFor: StandsFor,
): PlainComponent | undefined {
  return builtIns
    .map((one) => one.component)
    .find((one) => isNamesake(component, one) || (one.type === component.type && standsFor(component, one)));
}

/** Where a name fits only one component, an entry may omit its provider and its sub-type. */
function withOmittedIdentity(
  entry: ListedComponent,
  declared: ListedComponent[],
  stored: ListedComponent[],
): ListedComponent {
  const { name, type, subType } = entry.component;
  const fits = ({ component }: ListedComponent): boolean =>
    component.name === name && (!type || component.type === type) && (!subType || component.subType === subType);
  const [only, another] = stored.filter(fits);
  if (!only || another || declared.some((one) => one !== entry && fits(one))) return entry;
  return { ...entry, component: { ...entry.component, type: only.component.type, subType: subTypeOf(only.component) } };
}

/** By id, then by name, then by `standsFor`. Among equals, the pairs whose configs differ least come first. */
function pairUp(declared: ListedComponent[], stored: ListedComponent[], standsFor: StandsFor): Pair[] {
  const hasSameId: StandsFor = (one, other) =>
    one.id !== undefined && one.id === other.id && isNamesake({ ...one, name: other.name }, other);
  const found = new Map<ListedComponent, ListedComponent>();
  const taken = new Set<ListedComponent>();
  for (const isMatch of [hasSameId, isNamesake, standsFor]) {
    const candidates = declared.flatMap((one) =>
      stored
        .filter((held) => isMatch(one.component, held.component))
        .map((held) => ({ one, held, distance: distanceBetween(one.component, held.component) })),
    );
    for (const { one, held } of candidates.sort((first, second) => first.distance - second.distance))
      if (!found.has(one) && !taken.has(held)) {
        found.set(one, held);
        taken.add(held);
      }
  }
  return declared.map((one) => ({ declared: one, held: found.get(one) }));
}

function distanceBetween({ config: declared }: PlainComponent, { config: stored }: PlainComponent): number {
  const keys = new Set([...Object.keys(declared), ...Object.keys(stored)]);
  return [...keys].filter((key) => !isDeepStrictEqual(declared[key] ?? "", stored[key] ?? "")).length;
}
