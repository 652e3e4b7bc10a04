// User federations, which an export lists among its components.

import { warnOfUnrestored } from "../../lib/export/defaults.js";
import { Entries, type Entry, workOf } from "../../lib/export/entry.js";
import { addressesIn, referencesIn, unlistedAmong } from "../../lib/export/objects.js";
import { ownableEntry } from "../../lib/export/ownable.js";
import {
  byKey,
  inCamelCase,
  type JsonMap,
  type Listed,
  listedIn,
  mapOf,
  mapsIn,
  without,
} from "../../lib/export/records.js";
import { ANYTHING, entrySchema, listOf } from "../../lib/export/schema.js";
import type { DefinitionContext, Section } from "../../lib/export/section.js";
import { FEDERATION_TYPE, LDAP_MAPPER_TYPE } from "../../lib/keycloak/components.js";
import { normalGroupPath } from "../../lib/keycloak/groups.js";
import type { Address, Change } from "../../lib/reconcile/change.js";
import { plainPath } from "../../lib/reconcile/group-paths.js";
import type { Plan } from "../../lib/reconcile/kind.js";
import { stepsOf } from "../../lib/reconcile/step.js";
import { ofProviderMapper } from "../../lib/references/index.js";
import { groupBy, isEmpty, sortedBy, withoutEmpty } from "../../lib/util/collections.js";
import { concurrently } from "../../lib/util/concurrently.js";
import { fillFederationDefaults } from "./defaults.js";
import { kind } from "./kind.js";
import { peopleOfOthers } from "./ownable.js";
import { schema } from "./schema.js";

const KIND = "user federation";

const federations = new Entries(kind, schema);
const listed = ({ components }: JsonMap): Listed[] =>
  listedIn(mapOf(components)[FEDERATION_TYPE], `components.${FEDERATION_TYPE}`);
const objects = ({ components }: JsonMap): Address[] => addressesIn(mapOf(components)[FEDERATION_TYPE], KIND, "name");
const createsFederation = (change: Change): boolean => change.kind === KIND && change.action === "create";

export const section: Section = {
  keys: {
    components: {
      type: "object",
      description: "Directories, keys and other providers, by their type.",
      properties: { [FEDERATION_TYPE]: listOf(entrySchema(schema, { id: ANYTHING })) },
    },
  },
  meanings: { components: /^(user)?federations$/ },

  check: (context) => federations.check(context, listed(context.definition).map(entryOf)),

  fillDefaults(context) {
    const held = byKey(mapOf(context.stored.record.components)[FEDERATION_TYPE], "name");
    for (const { record } of context.isExact("federations") ? listed(context.definition) : []) {
      const before = held.get(String(record.name));
      if (before) fillFederationDefaults(record, before);
      else
        warnOfUnrestored(
          context,
          [{ kind: KIND, name: String(record.name) }],
          "the ids, roles and groups of its users, who are imported anew.",
        );
    }
  },

  references: (definition) =>
    referencesIn(listed(definition).flatMap(mappersOf), ({ providerId, config }) =>
      ofProviderMapper(providerId as string | undefined, config),
    ),

  async plan(context) {
    const { password_key, rewrite_masked } = context.options;
    const options = { password_key, rewrite_masked, config_defaults: false };
    const entries = listed(context.definition).map((one) => ({ ...entryOf(one), options }));
    const plans = await federations.plan(context, entries);
    const isNew = ({ steps }: Plan<unknown>): boolean =>
      stepsOf(steps).some(({ changes }) => changes.some(createsFederation));
    // The users were planned without the new ones, and a writable directory would take them in.
    return { links: workOf(plans.filter((plan) => !isNew(plan))), last: workOf(plans.filter(isNew)) };
  },

  async afterPlans({ changes, report }) {
    const created = changes.filter(({ kind, action }) => kind === "user" && action === "create");
    if (changes.some(createsFederation) && created.length > 0)
      report.warn(
        "users",
        "they are created as local users, before the new federation, and hide any namesakes in its directory.",
        created.map(({ at }) => at),
      );
    return undefined;
  },

  pruning: {
    name: "federations",
    ownable: {
      entriesIn: (realm) =>
        listed(realm).map((one) => ownableEntry(one, { kind: KIND, name: String(one.record.name) })),
      takesAlong: (context, { name }) =>
        peopleOfOthers(
          context,
          listed(context.stored.record).flatMap(({ record }) => (record.name === name ? [record.id] : [])),
        ),
    },
    unlisted: (context) => unlistedAmong(objects, context),
    listOf: () => ["components", FEDERATION_TYPE],
    remove({ stored, ...context }, addresses) {
      // Federations may share a name.
      const going = listed(stored.record).filter(({ record }) => addresses.some(({ name }) => name === record.name));
      return federations.remove(
        { ...context, stored },
        going.map(({ record: { id, name } }) => ({ id, name })),
      );
    },
  },

  spares: async (context) => (address) => whyMadeByMapper(context, address),

  async gather(gathering) {
    const records = sortedBy(listed(gathering.stored.record), ({ record }) => String(record.name));
    const found = await concurrently(records, async ({ record: { id } }) => {
      const { gathered, secrets = [] } = await federations.gather(gathering, { id });
      const { name, providerId, config, mappers } = inCamelCase(gathered);
      // A definition has the mappers by type, so their index would not find them.
      const inDefinition = (path: string): string =>
        path.replace(/^mappers\[(\d+)\]/, (_, index) => `subComponents[${mapsIn(mappers)[index]?.name}]`);
      gathering.secrets.push(...secrets.map((path) => `federations[${name}].${inDefinition(path)}`));
      const byType = groupBy(mapsIn(mappers).map(inCamelCase), ({ providerType = LDAP_MAPPER_TYPE }) =>
        String(providerType),
      );
      const lists = [...byType].map(([type, own]) => [type, own.map((one) => without(one, "providerType"))]);
      const subComponents = mappers && { [LDAP_MAPPER_TYPE]: [], ...Object.fromEntries(lists) };
      return withoutEmpty({ name, providerId, config, subComponents });
    });
    return { components: withoutEmpty({ [FEDERATION_TYPE]: found }) };
  },

  ownFiles: (definition) =>
    listed(definition).map(({ record }) => ({ folder: "federations", name: String(record.name), records: [record] })),
};

/** An export has them by type under `subComponents`. A definition may also list them as a task does. */
function mappersOf({ record, path }: Listed): Listed[] {
  const exported = Object.entries(mapOf(record.subComponents)).flatMap(([providerType, list]) =>
    listedIn(list, `${path}.subComponents.${providerType}`).map((one) => ({
      ...one,
      record: { ...one.record, providerType },
    })),
  );
  return [...listedIn(record.mappers, `${path}.mappers`), ...exported];
}

function entryOf({ record, path }: Listed): Entry {
  const mappers = mappersOf({ record, path });
  const listsMappers = record.mappers !== undefined || !isEmpty(record.subComponents);
  return {
    path,
    record: {
      ...without(record, "id", "subComponents"),
      mappers: listsMappers ? mappers.map((one) => without(one.record, "id", "subComponents")) : undefined,
    },
    paths: Object.fromEntries(mappers.map((one, index) => [`mappers[${index}]`, one.path])),
  };
}

/** Nothing marks what a mapper has made of a directory's groups, so all that stands in their place is spared. */
function whyMadeByMapper({ definition, stored, pruned }: DefinitionContext, address: Address): string | undefined {
  const declared = new Map(listed(definition).map((one) => [one.record.name, one]));
  for (const federation of [...listed(stored.record), ...declared.values()]) {
    const { name } = federation.record;
    if (pruned.some((one) => one.kind === KIND && one.name === name)) continue;
    const given = declared.get(name);
    const listedNames = given && entryOf(given).record.mappers && mappersOf(given).map(({ record }) => record.name);
    const staying = mappersOf(federation).filter(
      ({ record }) => !Array.isArray(listedNames) || listedNames.includes(record.name),
    );
    const maker = staying.find(({ record }) => mayMake(record, address));
    if (maker)
      return `not pruned, since mapper '${maker.record.name}' of user federation '${name}' may have made it, and would make it again.`;
  }
  return undefined;
}

function mayMake({ providerId, config }: JsonMap, { kind, name, client }: Address): boolean {
  const setting = (key: string): string => String(mapOf(config)[key] ?? "");
  if (providerId === "role-ldap-mapper" && kind === "role")
    return setting("use.realm.roles.mapping") === "true" ? client === undefined : client === setting("client.id");
  if (providerId !== "group-ldap-mapper" || kind !== "group") return false;
  // The groups above the mapper's own stay too, since deleting one deletes all beneath it.
  const [own, parent] = [plainPath(name), normalGroupPath(setting("groups.path"))].map((path) =>
    path.replace(/\/?$/, "/"),
  );
  return Boolean(own?.startsWith(String(parent)) || parent?.startsWith(String(own)));
}
