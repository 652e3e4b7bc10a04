// What a realm holds that no module manages.

import { FEDERATION_TYPE, PROFILE_TYPE } from "../lib/export/new-realm.js";
import { isSame, type Loose, mapOf, mapsIn } from "../lib/export/records.js";
import { MASK } from "../lib/reconcile/masked.js";
import { sortedBy } from "../lib/util/collections.js";
import type { Context } from "../modules/realm_config/options.js";

export interface Skip {
  kind: string;
  name: string;
  reason: string;
}

export const UNMANAGED = "no module manages these. Use the admin console.";

const COMPONENT_KINDS: Record<string, string> = {
  "org.keycloak.keys.KeyProvider": "key",
  "org.keycloak.services.clientregistration.policy.ClientRegistrationPolicy": "client registration policy",
};

/** Sorts `skipped`, and warns once for all of a kind that have one reason. */
export function reportSkipped(skipped: Skip[], { report }: Context): Skip[] {
  const sorted = sortedBy(skipped, ({ kind, name }) => `${kind} ${name}`);
  for (const { kind, reason } of sorted) {
    const names = sorted.filter((one) => one.kind === kind && one.reason === reason).map(({ name }) => `'${name}'`);
    const shown =
      names.length > 10 ? `${names.slice(0, 10).join(", ")} and ${names.length - 10} more` : names.join(", ");
    report.warn("", `Skipped, ${kind} ${shown}: ${reason}`);
  }
  return sorted;
}

/** The unmanaged components of `realm` that `other` lacks, or has with other values. */
export function componentsBeyond(realm: Loose, other: Loose): Skip[] {
  const types = Object.keys(mapOf(realm.components)).filter(
    (type) => type !== FEDERATION_TYPE && type !== PROFILE_TYPE,
  );
  const matches = (given: Loose, stored: Loose): boolean =>
    ["name", "providerId", "subType"].every((key) => isSame(given[key], stored[key])) &&
    Object.entries(mapOf(given.config)).every(
      ([key, value]) => String(value) === MASK || isSame([value].flat(), mapOf(stored.config)[key]),
    );
  return types.flatMap((type) =>
    mapsIn(mapOf(realm.components)[type])
      .filter((given) => !mapsIn(mapOf(other.components)[type]).some((stored) => matches(given, stored)))
      .map(({ name, subType }) => ({
        kind: COMPONENT_KINDS[type] ?? "component",
        name: subType ? `${name} (${subType})` : String(name),
        reason: UNMANAGED,
      })),
  );
}
