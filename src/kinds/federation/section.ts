import { gatherPart } from "../../lib/export/entry.js";
import { type Gathering, headedBy, maskedIn } from "../../lib/export/gathering.js";
import { FEDERATION_TYPE } from "../../lib/export/new-realm.js";
import { canonical, inCamelCase, type Loose, mapOf, mapsIn, textsIn, without } from "../../lib/export/records.js";
import { LDAP_MAPPER_TYPE } from "../../lib/keycloak/federations.js";
import { fingerprintKey } from "../../lib/reconcile/masked.js";
import { groupBy, sortedBy, withoutEmpty } from "../../lib/util/collections.js";
import { concurrently } from "../../lib/util/concurrently.js";

/** The server writes these by itself, or for an organization. */
const NOT_SETTINGS = ["types", "organizationId", "updateProfileFirstLoginMode"];

export function gatherIdentityProviders({ stored: { record }, secrets }: Gathering): Loose {
  const clean = (key: string, ...nameKeys: string[]): Loose[] => {
    const nameOf = (one: Loose): string => nameKeys.map((nameKey) => one[nameKey]).join(": ");
    return sortedBy(mapsIn(record[key]), nameOf).map((one) => {
      const masked = maskedIn(one.config);
      secrets.push(...masked.map((name) => `${key}[${nameOf(one)}].config.${name}`));
      const marks = Object.keys(mapOf(one.config)).filter(
        (name) => name.startsWith("kc.org.") || name.startsWith(fingerprintKey("")),
      );
      const usual = Object.keys(one).filter((name) => one[name] === (name === "enabled"));
      const own = {
        ...without(one, ...NOT_SETTINGS, ...usual),
        config: without(mapOf(one.config), ...masked, ...marks),
      };
      return headedBy(canonical(own), ...nameKeys, "providerId");
    });
  };
  return {
    identityProviders: clean("identityProviders", "alias"),
    identityProviderMappers: clean("identityProviderMappers", "identityProviderAlias", "name"),
  };
}

export async function gatherFederations({ context, stored, secrets }: Gathering): Promise<Loose> {
  const records = sortedBy(mapsIn(mapOf(stored.record.components)[FEDERATION_TYPE]), ({ name }) => String(name));
  const federations = await concurrently(records, async ({ id }) => {
    const result = await gatherPart({ module: "user_federation", path: "", record: { id } }, context);
    const { name, providerId, config, mappers } = inCamelCase(result.gathered);
    secrets.push(...textsIn(result.secrets).map((path) => `federations[${name}].${path}`));
    const byType = groupBy(mapsIn(mappers).map(inCamelCase), ({ providerType = LDAP_MAPPER_TYPE }) =>
      String(providerType),
    );
    const lists = [...byType].map(([type, own]) => [type, own.map((one) => without(one, "providerType"))]);
    return withoutEmpty({
      name,
      providerId,
      config,
      subComponents: mappers && { [LDAP_MAPPER_TYPE]: [], ...Object.fromEntries(lists) },
    });
  });
  return withoutEmpty({ [FEDERATION_TYPE]: federations });
}
