// The names of the objects that a definition or an export has, and of those that it refers to.

import { normalGroupPath } from "../keycloak/groups.js";
import { holdsMarks } from "../keycloak/marks.js";
import type { Address } from "../reconcile/change.js";
import { namesAlong, plainPath } from "../reconcile/group-paths.js";
import type { Reference } from "../references/index.js";
import type { Move } from "../renames/move.js";
import { childPath } from "../task/problems.js";
import type { Report } from "../task/report.js";
import { isMap } from "../util/json.js";
import { type JsonMap, type Listed, listedIn, mapOf, mapsIn, textsIn } from "./records.js";
import type { DefinitionContext } from "./section.js";

export function keyOf({ kind, client = "", name }: Address): string {
  return JSON.stringify([kind, client, kind === "user" ? name.trim().toLowerCase() : name]);
}

export function addressesIn(list: unknown, kind: string, nameKey: string): Address[] {
  return mapsIn(list).flatMap((record) => (record[nameKey] ? { kind, name: String(record[nameKey]) } : []));
}

export function movesAmong(entries: Listed[], kind: string, nameKey: string, report: Report): Move[] {
  return entries.flatMap(({ record, path }) =>
    record.movedFrom === undefined
      ? []
      : {
          kind,
          name: String(record[nameKey]),
          from: String(record.movedFrom),
          report: report.within(`${path}.movedFrom`),
        },
  );
}

/** The stored `objects` that neither the definition nor a new realm has. */
export function unlistedAmong(
  objects: (realm: JsonMap) => Address[],
  { definition, stored, initial }: DefinitionContext,
): Address[] {
  const kept = new Set([definition, initial.record].flatMap(objects).map(keyOf));
  return objects(stored.record).filter((address) => !kept.has(keyOf(address)));
}

export function checkUnique(entries: Listed[], nameKey: string, report: Report): void {
  const paths = new Map<unknown, string>();
  for (const { record, path } of entries.filter((entry) => entry.record[nameKey])) {
    const name = record[nameKey];
    if (paths.has(name)) report.refuse(`${path}.${nameKey}`, `'${name}' is also ${paths.get(name)}.`);
    else paths.set(name, path);
  }
}

/** `listed`, and an entry for each stored object that the definition only gives roles or mappers to. */
export function withHolders(
  listed: Listed[],
  holders: Map<string, { path: string }>,
  { kind, nameKey, stored }: { kind: string; nameKey: string; stored: Map<string, JsonMap> },
  { report, view }: DefinitionContext,
): Listed[] {
  const known = new Set([...stored.keys(), ...listed.map(({ record }) => String(record[nameKey]))]);
  for (const [name, { path }] of holders)
    if (name === "") report.refuse(path, "does not say whom it belongs to.");
    else if (!known.has(name)) report.refuse(path, `${kind} '${name}' does not exist.${view.hint(name, known)}`);
  const names = new Set(listed.map(({ record }) => record[nameKey]));
  const others = [...holders].filter(([name]) => stored.has(name) && !names.has(name));
  return [...listed, ...others.map(([name, { path }]) => ({ record: { [nameKey]: name }, path }))];
}

/** Every group at any depth, each before its subgroups. `names` are its ancestors' and then its own. */
export function allGroups(groups: unknown, path = "groups", above: string[] = []): (Listed & { names: string[] })[] {
  return listedIn(groups, path).flatMap((entry) => {
    const { name, path: ownPath, subGroups } = entry.record;
    const isByName = name !== undefined && (above.length > 0 || !ownPath || ownPath === `/${name}`);
    const names = isByName ? [...above, String(name)] : namesAlong(normalGroupPath(String(ownPath)));
    return [{ ...entry, names }, ...allGroups(subGroups, `${entry.path}.subGroups`, names)];
  });
}

export function allRoles({ roles }: JsonMap): (Listed & { address: Address })[] {
  const { realm, client } = mapOf(roles);
  const rolesOf = (list: unknown, path: string, clientId?: string): (Listed & { address: Address })[] =>
    listedIn(list, path).map((one) => ({
      ...one,
      address: { kind: "role", name: String(one.record.name), client: clientId },
    }));
  const ofClients = Object.entries(mapOf(client)).flatMap(([id, list]) => rolesOf(list, `roles.client.${id}`, id));
  // Marks name the objects of one realm by id, so an export does not carry them into another.
  return [...rolesOf(realm, "roles.realm").filter(({ record }) => !holdsMarks(record)), ...ofClients];
}

/** The references in a list of names, in which an entry may also be a map with a `name` and a `state`. */
export function namedIn(list: unknown, path: string, kind: string, client?: string): Reference[] {
  const names = textsIn([list].flat().map((item) => (isMap(item) && item.state !== "absent" ? item.name : item)));
  const spellingsOf = (name: string): string[] =>
    kind === "group" ? [normalGroupPath(name), plainPath(normalGroupPath(name))] : [name];
  return names.flatMap(spellingsOf).map((name) => ({ path, key: path, to: { kind, name, client } }));
}

/** The references in a record's `realmRoles` and `clientRoles`. */
export function rolesNamedIn({ realmRoles, clientRoles }: JsonMap, path = ""): Reference[] {
  const ofClients = Object.entries(mapOf(clientRoles)).flatMap(([id, names]) => [
    ...namedIn(id, path, "client"),
    ...namedIn(names, path, "role", id),
  ]);
  return [...namedIn(realmRoles, path, "role"), ...ofClients];
}

/** The references of each record in a list, with their places in the definition. */
export function referencesIn(entries: Listed[], referencesOf: (record: JsonMap) => Reference[]): Reference[] {
  return entries.flatMap(({ record, path }) =>
    referencesOf(record).map((reference) => ({ ...reference, path: childPath(path, reference.path) })),
  );
}
