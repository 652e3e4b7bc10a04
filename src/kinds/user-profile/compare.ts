// What two profiles differ in, in the task's own words.

import { isDeepStrictEqual } from "node:util";
import type { FreeMap, Profile, ProfileAttribute, ProfileGroup } from "../../lib/keycloak/user-profile.js";
import type { Difference } from "../../lib/reconcile/change.js";
import { type Address, type Change, changeOf } from "../../lib/reconcile/change.js";
import {
  isEmpty,
  mapValues,
  snakeCase,
  sortedSet,
  withoutEmpty,
  withoutUndefined,
  withSortedKeys,
} from "../../lib/util/collections.js";
import { isMap } from "../../lib/util/json.js";
import { LISTS } from "./schema.js";

type Item = ProfileAttribute & ProfileGroup;

export const KIND = "user_profile";
export const PROFILE: Address = { kind: "user profile", name: "" };

/** The profile as the option `profile` takes it: sorted where order does not count, and without what is unset. */
export function asOptions({ attributes, groups = [], unmanagedAttributePolicy }: Profile): FreeMap {
  return withoutUndefined({
    attributes: attributes?.map(itemAsOptions).map(moreThanName),
    groups: groups.map(itemAsOptions),
    unmanaged_attribute_policy: unmanagedAttributePolicy,
  });
}

/** Spells out a default where an attribute has only its name, which the option `profile` reads as "leave it unchanged". */
export function moreThanName<Attribute extends object>(attribute: Attribute): Attribute {
  return Object.keys(attribute).length > 1 ? attribute : { ...attribute, multivalued: false };
}

export function isAlike(one: Item, other: Item): boolean {
  return isDeepStrictEqual(asText(itemAsOptions(one)), asText(itemAsOptions(other)));
}

export function describe(before: Profile, after: Profile, realm: string): Change[] {
  const changes: Change[] = [];
  const note = (kind: string, name: string, at: Address, difference: Difference): void => {
    if (!isDeepStrictEqual(difference.before, difference.after)) changes.push(changeOf(at, difference, { kind, name }));
  };
  const settingsOf = ({ unmanagedAttributePolicy = "DISABLED" }: Profile): object => ({
    unmanaged_attribute_policy: unmanagedAttributePolicy,
  });
  note(KIND, realm, PROFILE, { before: settingsOf(before), after: settingsOf(after) });

  for (const list of LISTS) {
    const noun = list.slice(0, -1);
    const [old = [], next = []] = [before, after].map((profile) => (profile[list] ?? []).map(({ name }) => name));
    for (const name of new Set([...next, ...old])) {
      const viewIn = (profile: Profile): object | undefined => viewOf(profile[list]?.find((one) => one.name === name));
      const at = { kind: `profile ${noun}`, name };
      note(`profile_${noun}`, name, at, { before: viewIn(before), after: viewIn(after) });
    }
    // Additions at the end and removals need no word about the order.
    const plainOrder = [...old.filter((name) => next.includes(name)), ...next.filter((name) => !old.includes(name))];
    if (!isDeepStrictEqual(plainOrder, next))
      note("profile_order", list, { kind: "order of the profile's", name: list }, { before: old, after: next });
  }
  return changes;
}

function itemAsOptions(item: Item): FreeMap {
  const { name, multivalued, permissions, required, selector, validations, annotations, ...texts } = item;
  const asSets = (lists: Record<string, string[]> = {}): object =>
    withoutEmpty(mapValues(withSortedKeys(lists), (members) => sortedSet(members ?? [])));
  return {
    name,
    ...Object.fromEntries(
      Object.entries(withSortedKeys(withoutEmpty(texts))).map(([key, text]) => [snakeCase(key), text]),
    ),
    ...(multivalued && { multivalued }),
    ...(required && { required: asSets(required) }),
    ...withoutEmpty({
      permissions: asSets(permissions),
      selector: asSets(selector),
      validations: sortedWithoutNulls(mapValues(validations ?? {}, (settings) => settings ?? {})),
      annotations: sortedWithoutNulls(annotations),
    }),
  };
}

function viewOf(item: Item | undefined): object | undefined {
  if (!item) return undefined;
  const { name: _inTitle, ...fields } = itemAsOptions(item);
  const lineFor = (value: unknown): unknown => {
    if (Array.isArray(value)) return `[${value.map(memberText).join(", ")}]`;
    if (!isMap(value)) return value;
    return isEmpty(value) ? "{}" : mapValues(value, lineFor);
  };
  return mapValues(asText(fields) as FreeMap, lineFor);
}

function memberText(member: unknown): string {
  return typeof member === "string" && /^[\w.-]+$/.test(member) ? member : JSON.stringify(member);
}

/** The admin console stores numbers as text, and the server reads both alike. */
function asText(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(asText);
  return isMap(value) ? mapValues(value, asText) : String(value);
}

function sortedWithoutNulls(value: unknown): unknown {
  if (!isMap(value)) return value;
  return withoutUndefined(mapValues(withSortedKeys(value), (child) => sortedWithoutNulls(child ?? undefined)));
}
