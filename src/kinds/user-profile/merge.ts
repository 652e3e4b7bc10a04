// Applies a task's attributes, groups and policy to the stored profile.

import type { FreeMap, Profile, ProfileAttribute, ProfileGroup } from "../../lib/keycloak/user-profile.js";
import { isEmpty, withoutUndefined } from "../../lib/util/collections.js";
import { isAlike } from "./compare.js";
import type { Wanted } from "./declare.js";
import type { AttributeEntry, GroupEntry } from "./schema.js";

const EVERYONE = ["admin", "user"];

export function merge(stored: Profile, wanted: Wanted): Profile {
  const { exact, isWhole, unmanaged_attribute_policy: policy = stored.unmanagedAttributePolicy } = wanted;
  const attributes = mergeList(
    stored.attributes,
    wanted.attributes,
    exact.includes("attributes"),
    isWhole ? wholeAttribute : mergeAttribute,
  );
  return withoutUndefined({
    ...stored,
    attributes: attributes && withAfterApplied(attributes, wanted.attributes ?? []),
    groups: mergeList(stored.groups, wanted.groups, exact.includes("groups"), isWhole ? wholeGroup : mergeGroup),
    unmanagedAttributePolicy: policy === "DISABLED" ? undefined : policy,
  });
}

function mergeList<Item extends { name: string }, Entry extends { name: string; state: string }>(
  stored: Item[] | undefined,
  entries: Entry[] | undefined,
  isExact: boolean,
  mergeOne: (entry: Entry, old: Item | undefined) => Item,
): Item[] | undefined {
  if (!entries || (!stored && entries.every(({ state }) => state === "absent"))) return stored;
  const items = new Map(isExact ? [] : stored?.map((item) => [item.name, item]));
  for (const entry of entries) {
    const old = stored?.find(({ name }) => name === entry.name);
    const item = withoutUndefined(mergeOne(entry, old)) as Item;
    if (entry.state === "absent") items.delete(entry.name);
    else items.set(entry.name, old && isAlike(old, item) ? old : item);
  }
  return [...items.values()];
}

/** Each attribute with `after` moves behind the one that it names. Several behind the same one keep the task's order. */
function withAfterApplied(attributes: ProfileAttribute[], entries: AttributeEntry[]): ProfileAttribute[] {
  const named = (name?: string): ProfileAttribute[] => attributes.filter((one) => one.name === name);
  const moving = entries.filter(({ after }) => named(after).length > 0);
  const withFollowers = (attribute: ProfileAttribute): ProfileAttribute[] => [
    attribute,
    ...moving.filter(({ after }) => after === attribute.name).flatMap(({ name }) => named(name).flatMap(withFollowers)),
  ];
  return attributes.filter(({ name }) => !moving.some((entry) => entry.name === name)).flatMap(withFollowers);
}

/** A name alone only holds the attribute's place in an exact list. */
function wholeAttribute(entry: AttributeEntry, old: ProfileAttribute | undefined): ProfileAttribute {
  const { name: _name, state: _state, ...settings } = withoutUndefined(entry);
  if (old && isEmpty(settings)) return old;
  const { name, group, multivalued = false, permissions, required, selector, validations, annotations } = entry;
  return {
    name,
    displayName: entry.display_name,
    group: group || undefined,
    multivalued,
    defaultValue: entry.default_value,
    permissions,
    required: typeof required === "object" ? required : mergeRequired(undefined, required),
    selector,
    validations,
    annotations,
  };
}

function mergeAttribute(entry: AttributeEntry, old: ProfileAttribute | undefined): ProfileAttribute {
  const { name, permissions, selector } = entry;
  const firstPermissions = { view: EVERYONE, edit: permissions?.view ? ["admin"] : EVERYONE };
  return {
    ...old,
    name,
    displayName: mergeText(old?.displayName, entry.display_name),
    group: mergeText(old?.group, entry.group),
    multivalued: entry.multivalued ?? old?.multivalued ?? false,
    defaultValue: mergeText(old?.defaultValue, entry.default_value),
    permissions: permissions ? { ...(old?.permissions ?? firstPermissions), ...permissions } : old?.permissions,
    required: mergeRequired(old?.required, entry.required),
    selector: selector?.scopes ? selector : old?.selector,
    validations: entry.validations ?? old?.validations,
    annotations: mergeMap(old?.annotations, entry.annotations),
  };
}

function wholeGroup({ name, display_header, display_description, annotations }: GroupEntry): ProfileGroup {
  return { name, displayHeader: display_header, displayDescription: display_description, annotations };
}

function mergeGroup(entry: GroupEntry, old: ProfileGroup | undefined): ProfileGroup {
  return {
    ...old,
    name: entry.name,
    displayHeader: mergeText(old?.displayHeader, entry.display_header),
    displayDescription: mergeText(old?.displayDescription, entry.display_description),
    annotations: mergeMap(old?.annotations, entry.annotations),
  };
}

function mergeRequired(
  old: ProfileAttribute["required"],
  given: AttributeEntry["required"],
): ProfileAttribute["required"] {
  if (given === undefined) return old;
  if (given === false) return undefined;
  return given === true ? { roles: ["user"] } : { ...(old ?? { roles: ["user"] }), ...given };
}

function mergeText(old: string | undefined, given: string | undefined): string | undefined {
  return given === undefined ? old : given || undefined;
}

function mergeMap(old: FreeMap | undefined, given: FreeMap | undefined): FreeMap | undefined {
  if (!given) return old;
  return Object.fromEntries(Object.entries({ ...old, ...given }).filter(([key]) => given[key] !== ""));
}
