// Organizations, as a full export has them. The server's partial export has none, so they are read apart from it.

import { Entries } from "../../lib/export/entry.js";
import { addressesIn, allGroups, movesAmong, namedIn, referencesIn, rolesNamedIn } from "../../lib/export/objects.js";
import { ownableEntry } from "../../lib/export/ownable.js";
import { inCamelCase, type JsonMap, mapsIn } from "../../lib/export/records.js";
import { listOf, recordSchema } from "../../lib/export/schema.js";
import type { DefinitionContext, Gathering, Section, Writes } from "../../lib/export/section.js";
import type { Snapshot } from "../../lib/export/snapshot.js";
import { leaveUncompared } from "../../lib/export/uncompared.js";
import type { Organization } from "../../lib/keycloak/organizations.js";
import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import type { Address } from "../../lib/reconcile/change.js";
import type { Reference } from "../../lib/references/index.js";
import { name } from "../../lib/schema/common.js";
import type { Schema } from "../../lib/schema/schema.js";
import { sparingDormant } from "./dormant.js";
import { addLinksOfProviders, entryOf, fillDefaults, itemsOf, listed, withoutUnknownMembers } from "./entries.js";
import { gatherAll } from "./gather.js";
import { batchesOf, kind } from "./kind.js";
import { findStored, identify, KIND } from "./match.js";
import { managedAccounts } from "./ownable.js";
import { group, type Prunable, row, schema } from "./schema.js";
import { StoredOrganizations } from "./stored.js";

const WORD = "organizations";
const EXACT_LISTS: Prunable[] = ["domains", "attributes", "identity_providers", "group_roles"];
const TURNED_OFF = "the realm has organizations turned off. Set organizationsEnabled to true.";
const NEEDS_FEATURE = "organizations need the server's feature 'organization'.";
const NEEDS_ROLE = "reading organizations needs the role view-organizations.";

const organizations = new Entries(kind, schema);
const reads = new WeakMap<Snapshot, Promise<StoredOrganizations>>();

const groups: Schema = listOf(
  { $ref: "#/$defs/organizationGroup" },
  { namedBy: ["name"], description: "Its own groups, which are apart from the realm's." },
);
const { groups: _groups, state: _state, ...ownOptions } = row.properties;
const { sub_groups: _subGroups, state: _groupState, ...groupOptions } = group.properties;

export const section: Section = {
  keys: {
    organizations: listOf(recordSchema({ ...row, properties: ownOptions }, { groups }), {
      namedBy: ["name", "alias"],
      description: "The businesses whose people log in here, each with its domains, providers, groups and members.",
    }),
  },
  defs: {
    organizationGroup: {
      anyOf: [
        name,
        recordSchema({ ...group, properties: groupOptions }, { subGroups: { ...groups, aliases: ["sub_groups"] } }),
      ],
    },
  },
  skippable: (definition) => [{ kind: KIND, path: WORD, list: definition.organizations }],

  check(context) {
    const sound = listed(context.definition).filter(({ path }) => context.isSound(path));
    organizations.check({ ...context, isSound: () => true }, [entryOf(sound)]);
  },

  async adapt({ definition, view, skipped }) {
    const reason = "the definition lists no organization with its organizationId.";
    for (const { alias } of addLinksOfProviders(definition))
      if (!(await view.identityProviders.find(String(alias)))?.organizationId)
        skipped.push({
          kind: "organization link",
          name: String(alias),
          reason,
          at: { kind: "identity provider", name: String(alias) },
        });
  },

  async fillDefaults(context) {
    const records = context.isExact(WORD) ? mapsIn(context.definition.organizations) : [];
    const stored = records.length > 0 ? await storedIn(context).catch(unlessForbidden) : undefined;
    for (const record of records) fillDefaults(record, stored);
  },

  references: (definition) => referencesIn(listed(definition), referencesOf),
  moves: (definition, report) =>
    movesAmong(
      listed(definition).filter(({ record }) => record.name),
      KIND,
      "name",
      report,
    ).map((move) => ({ ...move, isByKind: true })),

  // After the realm's flag, and before the providers, which are judged by their organizations.
  plannedIn: "settings",
  plan,

  pruning: {
    name: WORD,
    ownable: {
      entriesIn: (realm) =>
        listed(realm).map((one) =>
          ownableEntry(one, { kind: KIND, name: String(one.record.name ?? one.record.alias) }),
        ),
      read: async (context) => (await storedIn(context).catch(unlessForbidden))?.all.map(identify) ?? [],
      async takesAlong(context, address) {
        const stored = await storedIn(context);
        return managedAccounts(await stored.membersOf(context, stored.byName.get(address.name)));
      },
      async match(context) {
        const stored = await storedIn(context).catch(unlessForbidden);
        return ({ record }) => {
          const found = stored && storedFor(record, stored);
          return found && identify(found);
        };
      },
    },
    needsExact: true,
    unlisted,
    listOf: () => [WORD],
    async remove(context, addresses) {
      const stored = await storedIn(context);
      const records = [{ organizations: addresses.map((address) => ({ name: address.name })) }];
      return organizations.remove(context, records, () => ({ organizations: stored }));
    },
  },

  gather,

  ownFiles: (definition) =>
    listed(definition).map(({ record }) => ({ folder: WORD, name: String(record.alias), records: [record] })),
};

/** A realm that has organizations turned off costs no request. */
function storedIn(context: DefinitionContext | Gathering): Promise<StoredOrganizations> {
  const { stored, view } = context;
  if (!view.isOnServer || !stored.record.organizationsEnabled)
    return Promise.resolve(new StoredOrganizations([], view.isOnServer && !view.isJustCreated));
  const read = reads.get(stored) ?? StoredOrganizations.read(context);
  reads.set(stored, read);
  return read;
}

/** Undefined where a reviewer may not read them. */
async function visibleIn(context: DefinitionContext): Promise<StoredOrganizations | undefined> {
  const { api, report, stored: snapshot } = context;
  const read = storedIn(context).then(async (stored) => {
    if (snapshot.record.organizationsEnabled) await api.organizations.requireViewOfAll();
    return stored;
  });
  const stored = await (report.task.checkMode ? read.catch(unlessForbidden) : read);
  if (!stored) leaveUncompared(context, WORD, NEEDS_ROLE);
  return stored;
}

async function plan(context: DefinitionContext): Promise<Writes> {
  const { definition, view, report, skipped, isExact, prunes } = context;
  view.providerOrganizations.clear();
  view.grants.organizationGroups = [];
  const given = listed(definition);
  if (given.length === 0) return {};
  if (!(await view.settings.afterRun()).organizationsEnabled) {
    // A full export has them even so.
    for (const { record, path } of given)
      skipped.push({ kind: KIND, name: String(record.name ?? record.alias), reason: TURNED_OFF, path });
    return {};
  }
  const stored = await visibleIn(context);
  if (!stored) return {};
  const wasOn = Boolean(context.stored.record.organizationsEnabled);
  if (wasOn && stored.isHidden) {
    for (const { path } of given) report.refuse(path, NEEDS_FEATURE);
    return {};
  }

  const rows = "keycloakVersion" in definition ? await withoutUnknownMembers(context, given) : given;
  const rest = {
    deletesUnlisted: prunes(WORD),
    declaredProviders: addressesIn(definition.identityProviders, "", "alias").map((provider) => provider.name),
  };
  const options = { prune: [...(isExact(WORD) ? EXACT_LISTS : []), ...(prunes(WORD) ? ["groups"] : [])] };
  const [planned] = await organizations.plan(context, [
    { ...entryOf(rows), options, stored: { organizations: stored, rest } },
  ]);
  if (!planned) return {};
  const { releases, records, parts, members } = planned.outcome({ applied: false }).stages;
  // The server checks a provider's domain against its organization, so that goes first.
  if (wasOn) return { objects: batchesOf(releases, records), links: batchesOf(parts, members) };
  if (!stored.isHidden) return { links: planned.steps };
  report.unforeseeable(WORD, "whether the realm still has organizations from before they were turned off.");
  const aliases = rows.map(({ record: { name, alias } }): [string, string] => [
    String(name ?? alias),
    String(alias ?? name),
  ]);
  return { links: sparingDormant(context, planned.steps, new Map(aliases)) };
}

async function unlisted(context: DefinitionContext): Promise<Address[]> {
  const { definition, view, pruneReport } = context;
  const stored = (await view.settings.afterRun()).organizationsEnabled ? await visibleIn(context) : undefined;
  if (!stored || stored.all.length === 0) return [];
  if ("keycloakVersion" in definition && definition.organizations === undefined) {
    pruneReport.warn(
      "",
      "no organization is removed, since a partial export never has any. To remove all, give organizations as empty.",
    );
    return [];
  }
  const kept = new Set(mapsIn(definition.organizations).map((record) => storedFor(record, stored)));
  return stored.all.flatMap((one) => (kept.has(one) ? [] : { kind: KIND, name: one.name }));
}

function storedFor({ name, alias, movedFrom }: JsonMap, stored: StoredOrganizations): Organization | undefined {
  return findStored({ name, alias, moved_from: movedFrom } as Parameters<typeof findStored>[0], stored);
}

function referencesOf({ identityProviders, members, groups }: JsonMap): Reference[] {
  const namesIn = (list: unknown, key: string): unknown[] =>
    itemsOf(list, key).flatMap((item) => (item.state === "absent" ? [] : item[key]));
  return [
    ...namedIn(namesIn(identityProviders, "alias"), "identityProviders", "identity provider"),
    ...namedIn(namesIn(members, "username"), "members", "user"),
    ...referencesIn(allGroups(groups), rolesNamedIn),
  ];
}

async function gather(gathering: Gathering): Promise<JsonMap> {
  const read = async (): Promise<object[]> => {
    const stored = await storedIn(gathering);
    return gathering.stored.record.organizationsEnabled ? gatherAll(gathering, stored) : [];
  };
  const all = await read().catch(unlessForbidden);
  if (!all) {
    gathering.unverified.push(WORD);
    gathering.report.warn("", `The definition lacks the realm's organizations: ${NEEDS_ROLE}`);
  }
  return { organizations: (all ?? []).map(underExportKeys) };
}

function underExportKeys(options: object): JsonMap {
  const record = inCamelCase(options);
  for (const key of ["groups", "subGroups"]) if (record[key]) record[key] = mapsIn(record[key]).map(underExportKeys);
  return record;
}
