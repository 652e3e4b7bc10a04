// What the mappers of an identity provider and those of a user federation have in common.

import { isDeepStrictEqual } from "node:util";
import { hasStatus } from "../connection/errors.js";
import type { Difference } from "../reconcile/change.js";
import { type Address, changeOf } from "../reconcile/change.js";
import { anyKeyOf, flagText, warnOfOddFlags } from "../reconcile/fields.js";
import type { RealmView } from "../reconcile/realm-view.js";
import type { Step } from "../reconcile/step.js";
import { ofProviderMapper, organizationGroupOf, whyDangling } from "../references/index.js";
import type { Report } from "../task/report.js";
import { sortedBy } from "../util/collections.js";
import { isMask } from "../util/masks.js";

/** Only a federation's keys can have several values. */
export type Config = Record<string, string | string[]>;

export interface Mapper {
  id?: string;
  name: string;
  type: string;
  config: Config;
}

export type DeclaredMapper = Partial<Mapper> & Pick<Mapper, "config">;

export interface MapperPair<Stored, Declared> {
  given: Declared;
  before?: Stored;
  /** The declared settings, applied to `before`. */
  merged: Mapper;
  /** Its paths start at the task's entry. */
  report: Report;
}

/** The keys that the server's mappers read as true or false. */
const FLAG_KEY = anyKeyOf(
  ...["read.only", "write.only", "always.read.*", "is.mandatory.*", "is.binary.*", "is.der.*", "drop.non.existing.*"],
  ...["attribute.force.default", "preserve.group.inheritance", "ignore.missing.groups", "use.realm.roles.mapping"],
  ...["decode.group.uuid.attribute", "ldap.password.policy.hints.enabled", "allow.nullable.property"],
  ...["are.*.values.regex"],
);

/** Empty text removes a key, and a mask keeps what is stored. */
export function mergeConfig(stored: Config, given: Config): Config {
  const own = Object.entries(given).filter(([, value]) => !isMask(String(value)));
  const entries = Object.entries({ ...stored, ...Object.fromEntries(own) }).filter(([, value]) => value !== "");
  return Object.fromEntries(sortedBy(entries, ([key]) => key));
}

export function isSame(one: Mapper, other: Mapper): boolean {
  return one.name === other.name && one.type === other.type && isDeepStrictEqual(one.config, other.config);
}

/** Finds the stored mapper of each declared one: by id, else by name. */
export function pairMappers<Stored extends Mapper, Declared extends DeclaredMapper>(
  stored: Stored[],
  declared: Declared[],
  typeOption: string,
  report: Report,
): { pairs: MapperPair<Stored, Declared>[]; unlisted: Stored[] } {
  const found = matchMappers(stored, declared);
  const pairs = declared.flatMap((given, index) => {
    const before = found.get(given);
    const pair = { given, before, merged: merge(given, before), report: report.within(`mappers[${index}]`) };
    warnOfOddFlags(pair.report.within("config"), FLAG_KEY, given.config, pair.merged.config);
    if (pair.merged.name === "") pair.report.refuse("id", "no mapper has this id. Give its name.");
    else if (pair.merged.type === "") pair.report.refuse(typeOption, "required for a new mapper.");
    else return [pair];
    return [];
  });
  const listed = new Set(found.values());
  return { pairs, unlisted: stored.filter((one) => !listed.has(one)) };
}

type Match = (given: DeclaredMapper, one: Mapper) => boolean;
const byId: Match = (given, one) => given.id !== undefined && given.id === one.id;
const byName: Match = (given, one) => given.name === one.name;
const needsNoChange: Match = (given, one) => byName(given, one) && isSame(one, merge(given, one));

/** A federation's mappers may share a name and come in any order, so as many as possible get one that needs no change. */
function matchMappers<Stored extends Mapper>(
  stored: Stored[],
  declared: DeclaredMapper[],
): Map<DeclaredMapper, Stored> {
  const found = new Map<DeclaredMapper, Stored>();
  const holders = new Map<Stored, DeclaredMapper>();
  const claim = (given: DeclaredMapper, isMatch: Match, tried = new Set<Stored>()): boolean => {
    const match = stored.find((one) => {
      if (tried.has(one) || !isMatch(given, one)) return false;
      const holder = holders.get(one);
      return !holder || (!byId(holder, one) && claim(holder, needsNoChange, tried.add(one)));
    });
    if (!match) return false;
    found.set(given, match);
    holders.set(match, given);
    return true;
  };
  for (const isMatch of [byId, needsNoChange, byName])
    for (const given of declared) if (!found.has(given)) claim(given, isMatch);
  return found;
}

/** The settings of one type mean nothing to another, so a new type starts without any. */
function merge(given: DeclaredMapper, before?: Mapper): Mapper {
  const type = given.type ?? before?.type ?? "";
  const stored = before?.type === type ? before.config : {};
  const flags = Object.entries(given.config)
    .filter(([key]) => FLAG_KEY.test(key))
    .map(([key, value]) => [key, flagText(String(value), stored[key])]);
  const config = mergeConfig(stored, { ...given.config, ...Object.fromEntries(flags) });
  return { id: before?.id, name: given.name ?? before?.name ?? "", type, config };
}

export function mapperStep(owner: Address, name: string, difference: Difference, run: Step["run"]): Step {
  return { changes: [changeOf({ kind: "mapper", name, owner }, difference)], run };
}

/** Checks the roles, groups and clients that a mapper names anew. The server stores most of them unchecked. */
export async function checkReferences(
  view: RealmView,
  before: Mapper | undefined,
  { type, config }: Mapper,
  report: Report,
): Promise<void> {
  for (const reference of ofProviderMapper(type, config)) {
    const { path, key, isGuess } = reference;
    const wasOrganizationGroup = key === "group" && organizationGroupOf(before?.config) !== undefined;
    if (!isGuess && (wasOrganizationGroup || !isDeepStrictEqual(config[key], before?.config[key])))
      await checkName(path, whyDangling(view, reference), report);
  }
}

/** An account that manages providers need not be allowed to see the rest of the realm. */
export async function checkName(path: string, whyMissing: Promise<string | undefined>, report: Report): Promise<void> {
  try {
    report.missing(path, await whyMissing);
  } catch (error) {
    if (!hasStatus(error, 403)) throw error;
    report.warn(path, `not checked. ${error.message}`);
  }
}
