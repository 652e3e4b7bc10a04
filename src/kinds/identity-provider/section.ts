// Identity providers, with the mappers that an export lists apart from them.

import { exactMap, warnOfUnrestored } from "../../lib/export/defaults.js";
import { Entries, type Entry, workOf } from "../../lib/export/entry.js";
import { headedBy, maskedIn } from "../../lib/export/gathering.js";
import {
  addressesIn,
  checkUnique,
  namedIn,
  referencesIn,
  unlistedAmong,
  withHolders,
} from "../../lib/export/objects.js";
import { ownableEntries, partsOf } from "../../lib/export/ownable.js";
import {
  byKey,
  canonical,
  type JsonMap,
  type Listed,
  listedIn,
  mapOf,
  mapsIn,
  without,
} from "../../lib/export/records.js";
import { entrySchema, listOf, recordSchema } from "../../lib/export/schema.js";
import type { DefinitionContext, Gathering, Section } from "../../lib/export/section.js";
import type { Address } from "../../lib/reconcile/change.js";
import { fingerprintKey } from "../../lib/reconcile/masked.js";
import { secretKeysOf } from "../../lib/reconcile/secret-keys.js";
import { ofProviderMapper, type Reference } from "../../lib/references/index.js";
import { groupBy, sortedBy } from "../../lib/util/collections.js";
import { concurrently } from "../../lib/util/concurrently.js";
import { precedes } from "../../lib/util/version.js";
import { kind } from "./kind.js";
import { hidesEnabled } from "./organization.js";
import { schema, table } from "./schema.js";

const KIND = "identity provider";
/** The server writes these by itself, or for an organization. */
const NOT_SETTINGS = ["types", "organizationId", "updateProfileFirstLoginMode"];

const providers = new Entries(kind, schema);
const listed = ({ identityProviders }: JsonMap): Listed[] => listedIn(identityProviders, "identityProviders");
const listedMappers = (realm: JsonMap): Listed[] => listedIn(realm.identityProviderMappers, "identityProviderMappers");
const mappersByAlias = (realm: JsonMap): Map<string, [Listed, ...Listed[]]> =>
  groupBy(listedMappers(realm), ({ record }) => String(record.identityProviderAlias ?? ""));
const objects = ({ identityProviders }: JsonMap): Address[] => addressesIn(identityProviders, KIND, "alias");

export const section: Section = {
  keys: {
    identityProviders: listOf(entrySchema(schema), {
      namedBy: ["alias"],
      description: "The other servers through which people log in.",
    }),
    identityProviderMappers: listOf(recordSchema(schema.properties.mappers.items), {
      namedWithin: ["identityProviderAlias"],
      description: "The mappers of all identity providers.",
    }),
  },
  templateKeys: ["identityProviderMappers"],

  check(context) {
    const { definition, report } = context;
    checkUnique(listed(definition), "alias", report);
    const mappers = mappersByAlias(definition);
    providers.check(
      context,
      listed(definition).map((one) => entryOf(one, mappers.get(String(one.record.alias)))),
    );
  },

  async readAsExport({ api, view }) {
    const all = await view.identityProviders.all();
    const mappers = await concurrently(all, ({ alias }) => api.identityProviders.mappers(alias));
    return {
      identityProviders: all.map(({ organizationId, ...provider }) => provider),
      identityProviderMappers: mappers.flat(),
    };
  },

  fillDefaults,
  objects,
  references: (definition) => [
    ...referencesIn(listedMappers(definition), (mapper) => [
      ...namedIn(mapper.identityProviderAlias, "identityProviderAlias", KIND),
      ...mapperReferences(mapper),
    ]),
    ...referencesIn(listed(definition), ({ mappers }) => mapsIn(mappers).flatMap(mapperReferences)),
  ],

  async plan(context) {
    const { definition, stored, options } = context;
    const [given, held] = [mappersByAlias(definition), mappersByAlias(stored.record)];
    const owners = new Map([...given].map(([alias, [first]]) => [alias, first]));
    const own = listed(definition);
    // An export says of these what the server hides, and not what someone wants.
    const disabled = "keycloakVersion" in definition ? own.filter(({ record }) => record.enabled === false) : [];
    const hidden = await withHiddenFlag(
      context,
      disabled.map(({ record }) => record),
    );
    for (const { record } of disabled) if (hidden.has(String(record.alias))) record.enabled = undefined;
    const storedProviders = byKey(stored.record.identityProviders, "alias");
    const all = withHolders(own, owners, { kind: KIND, nameKey: "alias", stored: storedProviders }, context);
    const entries = all.map((one, index) => {
      const alias = String(one.record.alias);
      const mappers = definition.identityProviderMappers === undefined ? undefined : (given.get(alias) ?? []);
      // The kind's list is exact, so a provider that is not listed keeps its other mappers by name.
      const others = (index < own.length ? [] : (held.get(alias) ?? []))
        .filter(({ record }) => !mappers?.some((mapper) => mapper.record.name === record.name))
        .map(({ record: { name } }) => ({ record: { name }, path: one.path }));
      const { password_key, rewrite_masked } = options;
      return { ...entryOf(one, mappers && [...mappers, ...others]), options: { password_key, rewrite_masked } };
    });
    return { links: workOf(await providers.plan(context, entries)) };
  },

  pruning: {
    name: "identity_providers",
    ownable: {
      entriesIn: (realm) => [
        ...ownableEntries(realm.identityProviders, "identityProviders", KIND, "alias"),
        ...partsOf(KIND, listedMappers(realm), (mapper) => mapper.identityProviderAlias),
      ],
    },
    unlisted: (context) => unlistedAmong(objects, context),
    listOf: () => ["identityProviders"],
    remove: (context, addresses) =>
      providers.remove(
        context,
        addresses.map(({ name }) => ({ alias: name })),
      ),
  },

  async gather(gathering) {
    const gathered = gatherList(gathering, "identityProviders", ["alias"]);
    const hidden = await withHiddenFlag(gathering, gathered);
    return {
      identityProviders: gathered.map((one) => (hidden.has(String(one.alias)) ? without(one, "enabled") : one)),
      identityProviderMappers: gatherList(gathering, "identityProviderMappers", ["identityProviderAlias", "name"]),
    };
  },

  ownFiles(definition) {
    const mappers = mappersByAlias(definition);
    return listed(definition).map(({ record }) => ({
      folder: "identity-providers",
      name: String(record.alias),
      records: [record, ...(mappers.get(String(record.alias)) ?? []).map((mapper) => mapper.record)],
    }));
  },
};

/** A provider's mappers are those under `identityProviderMappers`, and any that it lists itself, as a task does. */
function entryOf({ record, path }: Listed, mappers?: Listed[]): Entry {
  const all = [...listedIn(record.mappers, `${path}.mappers`), ...(mappers ?? [])];
  return {
    path,
    record: {
      ...without(record, "internalId", "organizationId"),
      mappers: (mappers ?? record.mappers) && all.map((one) => without(one.record, "id")),
    },
    paths: Object.fromEntries(all.map((one, index) => [`mappers[${index}]`, one.path])),
  };
}

function fillDefaults(context: DefinitionContext): void {
  const { definition, stored, isExact } = context;
  if (!isExact("identity_providers")) return;
  definition.identityProviderMappers ??= [];
  const [held, given, heldMappers] = [
    byKey(stored.record.identityProviders, "alias"),
    mappersByAlias(definition),
    mappersByAlias(stored.record),
  ];
  // A definition without organizations may be from a release that did not gather their keys.
  const coversOrganizations = isExact("organizations") && definition.organizations !== undefined;
  const kept = [fingerprintKey(""), ...(coversOrganizations ? [] : ["kc.org."])];
  for (const provider of mapsIn(definition.identityProviders)) {
    const alias = String(provider.alias);
    const before = held.get(alias);
    if (!before) continue;
    // Older servers show this value where none is stored, so it cannot be removed.
    const implied = mapOf(before.config).syncMode === "LEGACY" && precedes(stored.record.keycloakVersion, "26.7");
    // A discovery document fills in keys that the definition does not have.
    const config = mapOf(provider.config).fromUrl
      ? {}
      : without(mapOf(before.config), ...keysStartingWith(before, ...kept), ...(implied ? ["syncMode"] : []));
    Object.assign(provider, table.withDefaults({ providerId: before.providerId, ...provider }, { ...before, config }));
    for (const mapper of [...mapsIn(provider.mappers), ...(given.get(alias) ?? []).map(({ record }) => record)]) {
      const namesake = heldMappers.get(alias)?.find(({ record }) => record.name === mapper.name);
      mapper.config = exactMap(mapper.config, namesake?.record.config);
    }
  }
  const created = objects(definition).filter(({ name }) => !held.has(name));
  warnOfUnrestored(context, created, "the links of its users.");
}

function keysStartingWith({ config }: JsonMap, ...prefixes: string[]): string[] {
  return Object.keys(mapOf(config)).filter((name) => prefixes.some((prefix) => name.startsWith(prefix)));
}

/** The aliases of the stored providers that read as disabled only because their organization is. */
async function withHiddenFlag(context: DefinitionContext | Gathering, records: JsonMap[]): Promise<Set<string>> {
  const hidden = new Set<string>();
  const stored = byKey(context.stored.record.identityProviders, "alias");
  for (const alias of records.map((record) => String(record.alias)))
    if (
      stored.get(alias)?.enabled === false &&
      (await hidesEnabled(context, await context.view.identityProviders.find(alias)))
    )
      hidden.add(alias);
  return hidden;
}

function mapperReferences({ identityProviderMapper, config }: JsonMap): Reference[] {
  return ofProviderMapper(identityProviderMapper as string | undefined, config);
}

function gatherList({ stored, secrets }: Gathering, key: string, nameKeys: string[]): JsonMap[] {
  const nameOf = (record: JsonMap): string => nameKeys.map((nameKey) => record[nameKey]).join(": ");
  return sortedBy(mapsIn(stored.record[key]), nameOf).map((record) => {
    const masked = [...new Set([...maskedIn(record.config), ...secretKeysOf(mapOf(record.config))])];
    secrets.push(...masked.map((name) => `${key}[${nameOf(record)}].config.${name}`));
    // A new provider is enabled, and has all other switches off.
    const defaults = Object.keys(record).filter((name) => record[name] === (name === "enabled"));
    const config = without(mapOf(record.config), ...masked, ...keysStartingWith(record, fingerprintKey("")));
    return headedBy(canonical({ ...without(record, ...NOT_SETTINGS, ...defaults), config }), ...nameKeys, "providerId");
  });
}
