// Identity providers and user federations, with the mappers that an export lists apart from them.

import type { Part } from "../../lib/export/entry.js";
import { FEDERATION_TYPE } from "../../lib/export/new-realm.js";
import { type Entry, entriesIn, type Loose, mapOf, mapsIn, without } from "../../lib/export/records.js";
import type { Scene } from "../../lib/export/section.js";
import { byKey } from "../../lib/export/snapshot.js";
import { groupBy, isEmpty } from "../../lib/util/collections.js";
import { withHolders } from "../../modules/realm_config/parts/holders.js";

export function identityProviderParts(scene: Scene): Part[] {
  const { definition, stored } = scene;
  const mappers = groupBy(entriesIn(definition.identityProviderMappers, "identityProviderMappers"), ({ record }) =>
    String(record.identityProviderAlias ?? ""),
  );
  const owners = new Map([...mappers].map(([alias, [first]]) => [alias, first]));
  const listed = entriesIn(definition.identityProviders, "identityProviders");
  return withHolders(listed, "alias", owners, byKey(stored.record.identityProviders, "alias"), scene).map(
    ({ record, path }) => {
      const own = mappers.get(String(record.alias)) ?? [];
      // The module's list is exact, so a provider that is not listed keeps its other mappers by name.
      const others = mapsIn(
        listed.some((entry) => entry.record === record) ? [] : stored.record.identityProviderMappers,
      )
        .filter(
          ({ identityProviderAlias, name }) =>
            identityProviderAlias === record.alias && !own.some((one) => one.record.name === name),
        )
        .map(({ name }) => ({ name }));
      return {
        module: "identity_provider",
        path,
        record: {
          ...without(record, "internalId", "organizationId"),
          ...(definition.identityProviderMappers !== undefined && {
            mappers: [...own.map((one) => without(one.record, "id")), ...others],
          }),
        },
        options: maskedOptions(scene),
        paths: mapperPaths(own),
      };
    },
  );
}

export function federationParts(scene: Scene): Part[] {
  return entriesIn(mapOf(scene.definition.components)[FEDERATION_TYPE], `components.${FEDERATION_TYPE}`).map(
    ({ record, path }) => {
      const mappers = Object.entries(mapOf(record.subComponents)).flatMap(([providerType, list]) =>
        entriesIn(list, `${path}.subComponents.${providerType}`).map((one) => ({
          ...one,
          record: { ...without(one.record, "id", "subComponents"), providerType },
        })),
      );
      return {
        module: "user_federation",
        path,
        record: {
          ...without(record, "id", "subComponents"),
          ...(!isEmpty(record.subComponents) && { mappers: mappers.map((one) => one.record) }),
        },
        options: { ...maskedOptions(scene), config_defaults: false },
        paths: mapperPaths(mappers),
      };
    },
  );
}

function maskedOptions({ context: { options } }: Scene): Loose {
  return { password_key: options.password_key, rewrite_masked: options.rewrite_masked };
}

function mapperPaths(mappers: Entry[]): Record<string, string> {
  return Object.fromEntries(mappers.map(({ path }, index) => [`mappers[${index}]`, path]));
}
