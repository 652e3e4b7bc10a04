import { headedBy } from "../../lib/export/gathering.js";
import { canonical, type Loose, mapOf, mapsIn, mapValues, without } from "../../lib/export/records.js";
import { sortedBy } from "../../lib/util/collections.js";

/** The keys of a policy's config that hold a list as JSON text, in no particular order. */
const LISTS = ["roles", "groups", "users", "clients", "clientScopes", "resources", "scopes", "applyPolicies"];

/** A client's exported model, sorted, and without ids or the resources that users own. */
export function authorizationOf(settings: Loose): Loose {
  const owned = mapsIn(settings.resources).filter(({ owner }) => owner);
  const resources = mapsIn(settings.resources).filter(({ owner }) => !owner);
  const isOwned = (name: unknown): boolean =>
    owned.some((one) => one.name === name) && !resources.some((one) => one.name === name);
  const policies = mapsIn(settings.policies).filter(
    ({ config }) => !JSON.parse(String(mapOf(config).resources ?? "[]")).some(isOwned),
  );
  const sorted = (list: unknown, change: (record: Loose) => Loose = (record) => record): Loose[] =>
    sortedBy(mapsIn(list), ({ name }) => String(name)).map((record) =>
      headedBy(canonical(change(record)), "name", "type"),
    );
  const withSortedLists = (policy: Loose): Loose => ({
    ...policy,
    config: mapValues(policy.config, (text, key) =>
      LISTS.includes(key) ? JSON.stringify(sortedList(key, JSON.parse(String(text)))) : text,
    ),
  });
  return {
    ...mapOf(canonical(without(settings, "clientId", "name", "resources", "policies", "scopes"))),
    scopes: sorted(settings.scopes),
    resources: sorted(resources, (resource) => ({
      ...resource,
      scopes: mapsIn(resource.scopes).map(({ name }) => ({ name })),
    })),
    policies: sorted(policies, withSortedLists),
  };
}

/** A role or a scope has its name under `id`, but a group its real id. */
function sortedList(key: string, members: unknown[]): unknown[] {
  return sortedBy(
    members.map((member) => canonical(member, key !== "groups")),
    (member) => JSON.stringify(member),
  );
}
