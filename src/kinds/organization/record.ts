// An organization's own record: its names, switch, texts, attributes and domains.
import { isDeepStrictEqual } from "node:util";
import type { Domain, OrganizationFields } from "../../lib/keycloak/organizations.js";
import { detailsOf, haveSameDetails, mergeDetails, reapplyDetails } from "../../lib/parts/details.js";
import type { LinkChanges } from "../../lib/reconcile/links.js";
import { indexBy, mapValues, sortedBy, withoutEmpty } from "../../lib/util/collections.js";
import { patchBetween, patched, patchedList } from "../../lib/util/patch.js";
import type { Declared, DeclaredDomain } from "./declared.js";
import { type Options, prunes } from "./schema.js";

/** Applies the declared fields to the stored record. */
export function mergeRecord(
  before: OrganizationFields | undefined,
  { options, title, domains }: Declared,
  task: Pick<Options, "prune">,
): OrganizationFields {
  return {
    name: options.name ?? before?.name ?? title,
    alias: before?.alias ?? options.alias ?? title,
    enabled: options.enabled ?? before?.enabled ?? true,
    ...withoutEmpty({ redirectUrl: options.redirect_url ?? before?.redirectUrl }),
    ...mergeDetails(before ?? {}, options, () => prunes(task, "attributes")),
    domains: mergeDomains(before?.domains ?? [], domains, prunes(task, "domains")),
  };
}

function mergeDomains(stored: Domain[], declared: DeclaredDomain[] | undefined, isExact: boolean): Domain[] {
  const held = indexBy(stored, ({ name }) => name);
  const merged = new Map(declared && isExact ? [] : held);
  for (const { name, verified, isAbsent } of declared ?? []) {
    if (isAbsent) merged.delete(name);
    else merged.set(name, { name, verified: verified ?? held.get(name)?.verified ?? false });
  }
  return sortedBy(merged.values(), ({ name }) => name);
}

export function domainNames(record?: OrganizationFields): string[] {
  return (record?.domains ?? []).map(({ name }) => name).sort();
}

export function domainChanges(before: OrganizationFields | undefined, after: OrganizationFields): LinkChanges {
  const [old, next] = [domainNames(before), domainNames(after)];
  return { add: next.filter((name) => !old.includes(name)), remove: old.filter((name) => !next.includes(name)) };
}

export function withoutDomains<T extends OrganizationFields>(record: T, names: string[]): T {
  return { ...record, domains: record.domains?.filter(({ name }) => !names.includes(name)) };
}

export function isSameRecord(one: OrganizationFields, other: OrganizationFields): boolean {
  const withoutDetails = (record: OrganizationFields): object => shown({ ...record, description: "", attributes: {} });
  return haveSameDetails(one, other) && isDeepStrictEqual(withoutDetails(one), withoutDetails(other));
}

/** Makes the planned changes from `before` to `after` in `current`, which someone else may have edited since. */
export function reapplyRecord(
  before: OrganizationFields,
  after: OrganizationFields,
  current: OrganizationFields,
): OrganizationFields {
  const plain = ({ name, alias, enabled, redirectUrl }: OrganizationFields): OrganizationFields => ({
    name,
    alias,
    enabled,
    redirectUrl,
  });
  return {
    ...patched(plain(current), patchBetween(plain(before), plain(after))),
    ...reapplyDetails(before, after, current),
    domains: patchedList(current.domains ?? [], before.domains ?? [], after.domains ?? []),
  };
}

/** For the diff. */
export function shown(record: OrganizationFields): object {
  const { name, alias, enabled, redirectUrl, domains = [] } = record;
  const { description, attributes = {} } = detailsOf(record);
  return withoutEmpty({
    name,
    alias,
    enabled,
    description,
    redirect_url: redirectUrl,
    attributes: mapValues(attributes, (values) => values.toSorted()),
    domains: domains.map((domain) => (domain.verified ? `${domain.name} (verified)` : domain.name)).sort(),
  });
}
