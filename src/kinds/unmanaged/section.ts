// What a realm holds and no kind manages. Where it differs from the server, it is named.
import { hasPermissions } from "../../lib/export/new-realm.js";
import { isSame, type JsonMap, mapOf, mapsIn } from "../../lib/export/records.js";
import { ANYTHING, listOf } from "../../lib/export/schema.js";
import type { Section, Skip } from "../../lib/export/section.js";
import { FEDERATION_TYPE } from "../../lib/keycloak/components.js";
import { PROFILE_PROVIDER } from "../../lib/keycloak/user-profile.js";
import { WORKFLOW_COMPONENT_TYPE } from "../../lib/keycloak/workflows.js";
import { MASK } from "../../lib/reconcile/masked.js";
import { uniqueBy } from "../../lib/util/collections.js";

const UNMANAGED = "no module manages these. Use the admin console.";
const MANAGED_TYPES: string[] = [FEDERATION_TYPE, PROFILE_PROVIDER.providerType, WORKFLOW_COMPONENT_TYPE];
const VERSION_1 = "these are of version 1, which no module manages. Use the admin console, or move to version 2.";
const COMPONENT_KINDS: Record<string, string> = {
  "org.keycloak.keys.KeyProvider": "key",
  "org.keycloak.services.clientregistration.policy.ClientRegistrationPolicy": "client registration policy",
};

const records = listOf({ type: "object", additionalProperties: ANYTHING });

export const section: Section = {
  keys: { components: { type: "object", additionalProperties: records } },

  adapt({ definition, stored, skipped, passOver }) {
    skipped.push(...componentsBeyond(definition, stored.record));
    // Such a type may be the federations', misspelt.
    for (const type of unmanagedTypes(definition))
      if (!COMPONENT_KINDS[type] && !unmanagedTypes(stored.record).includes(type)) passOver(`components.${type}`);
  },

  async gather({ stored, initial, skipped }) {
    const components = [
      ...componentsBeyond(stored.record, initial.record),
      ...componentsBeyond(initial.record, stored.record),
    ];
    const withPermissions = ["realm-management"].filter((clientId) => hasPermissions(stored.clients.get(clientId)));
    skipped.push(
      ...uniqueBy(components, ({ kind, name }) => kind + name),
      ...withPermissions.map((name) => ({ kind: "admin permissions", name, reason: VERSION_1 })),
    );
    return {};
  },
};

function unmanagedTypes({ components }: JsonMap): string[] {
  return Object.keys(mapOf(components)).filter((type) => !MANAGED_TYPES.includes(type));
}

/** The unmanaged components of `realm` that `other` lacks, or has with other values. */
function componentsBeyond(realm: JsonMap, other: JsonMap): Skip[] {
  const matches = (given: JsonMap, stored: JsonMap): boolean =>
    ["name", "providerId", "subType"].every((key) => isSame(given[key], stored[key])) &&
    Object.entries(mapOf(given.config)).every(
      ([key, value]) => String(value) === MASK || isSame([value].flat(), mapOf(stored.config)[key]),
    );
  return unmanagedTypes(realm).flatMap((type) =>
    mapsIn(mapOf(realm.components)[type])
      .filter((given) => !mapsIn(mapOf(other.components)[type]).some((stored) => matches(given, stored)))
      .map(({ name, subType }) => ({
        kind: COMPONENT_KINDS[type] ?? "component",
        name: subType ? `${name} (${subType})` : String(name),
        reason: UNMANAGED,
      })),
  );
}
