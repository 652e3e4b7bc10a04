// Brings a policy to the one spelling in which the task's and the server's can be compared.

import { normalGroupPath } from "../keycloak/groups.js";
import { indexBy, isEmpty, mapValues, sortedBy, withSortedKeys } from "../util/collections.js";
import type { PolicyOptions } from "./options.js";
import type { GroupMember, Policy } from "./policy.js";
import { normalType, TIME_PARTS } from "./types.js";

export function isUnset(value: unknown): boolean {
  return value === false || isEmpty(value);
}

/** A loop, since building each object from its entries is several times slower on a large model. */
export function withoutUnset<T extends object>(object: T): T {
  const set: Partial<T> = {};
  for (const key in object) if (!isUnset(object[key])) set[key] = object[key];
  return set as T;
}

export function sortedMembers<T>(members: T[] = []): T[] {
  if (members.length < 2) return members;
  return sortedBy(
    indexBy(members, (member) => JSON.stringify(member)),
    ([key]) => key,
  ).map(([, member]) => member);
}

export function sortedMap<From, To>(
  map: Record<string, From> | undefined,
  convert: (value: From) => To,
): Record<string, To> {
  const entries = Object.entries(mapValues(withSortedKeys(map), convert));
  return Object.fromEntries(entries.filter(([, value]) => !isUnset(value)));
}

export function named<T extends { name: string }>(member: string | T): T {
  return typeof member === "string" ? ({ name: member } as T) : member;
}

export function withPath(group: string | GroupMember): GroupMember {
  return typeof group === "string" ? { path: group } : group;
}

type Common = Pick<Policy, "description" | "logic" | "decision_strategy" | "policies">;

export function commonFields({ description, logic, decision_strategy, policies }: Common): Common {
  return {
    description,
    logic: logic === "positive" ? undefined : logic,
    decision_strategy: decision_strategy === "unanimous" ? undefined : decision_strategy,
    policies: sortedMembers(policies),
  };
}

/** A `stored` policy keeps the spellings that break the server's decisions, so that a run mends them. */
export function normalPolicy(given: PolicyOptions, { stored = false } = {}): Policy {
  const date = (text?: string): string | undefined =>
    (stored || text === undefined ? text : normalDateTime(text))?.replace(/ 00:00:00$/, "");
  const groups = given.groups?.map(withPath);
  const policy: Policy = withoutUnset({
    name: given.name,
    type: normalType(given.type ?? ""),
    ...commonFields(given),
    roles: sortedMembers(
      given.roles?.map(named).map(({ name, client, required }) => withoutUnset({ name, client, required })),
    ),
    fetch_roles: given.fetch_roles,
    groups: sortedMembers(
      groups?.map(({ path, extend_children }) => withoutUnset({ path: normalGroupPath(path), extend_children })),
    ),
    groups_claim: given.groups_claim,
    users: sortedMembers(given.users?.map((username) => username.toLowerCase())),
    clients: sortedMembers(given.clients),
    client_scopes: sortedMembers(
      given.client_scopes?.map(named).map(({ name, required }) => withoutUnset({ name, required })),
    ),
    not_before: date(given.not_before),
    not_on_or_after: date(given.not_on_or_after),
    target_claim: given.target_claim,
    pattern: given.pattern,
    target_context_attributes: given.target_context_attributes,
    config: sortedMap(given.config, (value) => (typeof value === "string" ? value : JSON.stringify(value))),
  });
  for (const option of TIME_PARTS) {
    const part = stored ? given[option] : given[option]?.toString().trim() || undefined;
    if (part !== undefined) policy[option] = /^\d+$/.test(String(part)) ? Number(part) : part;
  }
  return policy;
}

/** A date with an optional time, in the only form that the server can read. Other text stays, for the checks. */
export function normalDateTime(text: string): string {
  const match = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d?):(\d\d)(:\d\d)?)?$/.exec(text.trim());
  if (!match) return text.trim();
  const [, day, hour = "0", minute = "00", second = ":00"] = match;
  return `${day} ${hour.padStart(2, "0")}:${minute}${second}`;
}
