// A definition's `adminPermissions`, with its `policies` and `permissions`.

import { hasStatus } from "../../lib/connection/errors.js";
import { Entries, type Entry, workOf } from "../../lib/export/entry.js";
import { hasPermissions } from "../../lib/export/new-realm.js";
import { namedIn, referencesIn } from "../../lib/export/objects.js";
import { ownableEntries } from "../../lib/export/ownable.js";
import { inCamelCase, type JsonMap, type Listed, listedIn, mapOf, mapsIn } from "../../lib/export/records.js";
import { listOf, recordSchema } from "../../lib/export/schema.js";
import type { DefinitionContext, Gathering, Section } from "../../lib/export/section.js";
import type { Snapshot } from "../../lib/export/snapshot.js";
import { ADMIN_PERMISSIONS_CLIENT } from "../../lib/keycloak/admin-permissions.js";
import type { RealmRepresentation } from "../../lib/keycloak/realm.js";
import type { Address } from "../../lib/reconcile/change.js";
import type { RealmView } from "../../lib/reconcile/realm-view.js";
import type { Work } from "../../lib/reconcile/step.js";
import type { Reference } from "../../lib/references/index.js";
import { sortedSet } from "../../lib/util/collections.js";
import { UNAVAILABLE } from "./checks.js";
import { takeFromClient } from "./from-export.js";
import { kind, SUSPENDED } from "./kind.js";
import { KINDS, LISTS, type List, type Model, rulesOf, toOptions, withoutRetired } from "./model.js";
import { identify, nothingStored, readStored, type Stored } from "./read.js";
import { RESOURCE_TYPES, type ResourceType } from "./resource-types.js";
import { schema } from "./schema.js";

const VERSION_1 = "these are of version 1, which no module manages. Use the admin console, or move to version 2.";
const KEY = "adminPermissions";
const PRUNE_NAME = "admin_permissions";

const entries = new Entries(kind, schema);

/** What the plan of each run prunes. */
const removedIn = new WeakMap<RealmView, Address[]>();
/** What was last read beside each export. Undefined where the account may not. */
const reads = new WeakMap<Snapshot, Stored | undefined>();

export const section: Section = {
  keys: {
    [KEY]: {
      type: "object",
      description: "Fine-grained admin permissions, version 2, by name. They need adminPermissionsEnabled.",
      properties: Object.fromEntries(
        LISTS.map((list) => {
          const { items, description } = schema.properties[list];
          return [list, listOf(recordSchema(items, { state: undefined }), { description })];
        }),
      ),
    },
  },
  strictKeys: [KEY],

  skippable: (definition) =>
    LISTS.map((list) => ({ kind: KINDS[list], path: `${KEY}.${list}`, list: mapOf(definition[KEY])[list] })),

  prepare: takeFromClient,

  check(context) {
    const sound = (list: List): Listed[] =>
      listed(context.definition, list).filter(({ path }) => context.isSound(path));
    // Its parts are sound, even where their neighbours are not.
    entries.check({ ...context, isSound: () => true }, [entryOf(sound("policies"), sound("permissions"))]);
  },

  references,

  // They may name anything that the run creates.
  plannedIn: "last",
  plan: async (context) => ({ last: await plan(context) }),

  pruning: {
    name: PRUNE_NAME,
    ownable: {
      entriesIn: (realm) =>
        LISTS.flatMap((list) => ownableEntries(mapOf(realm[KEY])[list], `${KEY}.${list}`, KINDS[list])),
      async read(context) {
        const isOn = context.view.isOnServer && context.stored.record.adminPermissionsEnabled;
        if (isOn && !reads.has(context.stored)) await readIfAllowed(context, true);
        const stored = reads.get(context.stored) ?? nothingStored();
        return [...rulesOf(withoutRetired(stored.model)).values()].map((rule) => identify(rule, stored));
      },
      // A rule whose type changes is replaced by a new one.
      changesIds: true,
    },
    needsExact: true,
    unlisted: ({ view }) => removedIn.get(view) ?? [],
    listOf: (address) => [KEY, address.kind === KINDS.policies ? "policies" : "permissions"],
    // The plan has removed them, since what stays decides the order of its writes and its risks.
    remove: async () => [],
  },

  gather,
};

function listed(definition: JsonMap, list: List): Listed[] {
  return listedIn(mapOf(definition[KEY])[list], `${KEY}.${list}`);
}

/** Skipped entries leave gaps in the definition's lists, so each has its own place. */
function entryOf(policies: Listed[], permissions: Listed[]): Entry<Stored> {
  const lists = Object.entries({ policies, permissions });
  return {
    path: KEY,
    record: Object.fromEntries(lists.map(([list, rules]) => [list, rules.map(({ record }) => record)])),
    paths: Object.fromEntries(lists.flatMap(([list, rules]) => rules.map(({ path }, at) => [`${list}[${at}]`, path]))),
  };
}

async function plan(context: DefinitionContext): Promise<Work[]> {
  const { api, view, definition, report, stored: realm } = context;
  const [policies, permissions] = [listed(definition, "policies"), listed(definition, "permissions")];
  const given = [...policies, ...permissions];
  const [wasOn, willBeOn] = [
    realm.record.adminPermissionsEnabled,
    (await view.settings.afterRun()).adminPermissionsEnabled,
  ];
  if (given.length > 0 && !(wasOn && willBeOn)) {
    const isAvailable = await api.serverInfo.hasAdminPermissions();
    const problem = isAvailable ? "the realm's admin permissions are off. Set adminPermissionsEnabled." : UNAVAILABLE;
    if (!isAvailable || !willBeOn) {
      for (const { path } of given) report.refuse(path, problem);
      return [];
    }
  }
  // Turning them on revives those that were suspended, which is a risk.
  if (!willBeOn || (wasOn && given.length === 0 && !context.prunes(PRUNE_NAME))) return [];

  const stored = view.isOnServer ? await readIfAllowed(context, report.task.checkMode) : nothingStored();
  if (!stored) return [];
  for (const { name } of mapsIn(definition.organizations)) view.organizations.planPresent(String(name));
  // A skipped entry may declare any of the stored rules.
  const hasSkipped = LISTS.some((list) => [mapOf(definition[KEY])[list]].flat().includes(null));
  const options = { prune: context.prunes(PRUNE_NAME) && !hasSkipped };
  const plans = await entries.plan(context, [{ ...entryOf(policies, permissions), options, stored }]);
  const { after = stored.model } = plans[0]?.outcome({ applied: false }) ?? {};
  removedIn.set(view, removedBetween(withoutRetired(stored.model), after));
  return workOf(plans);
}

/** Undefined for an account that may not see all that they name. A run that writes cannot do without. */
async function readIfAllowed(context: DefinitionContext | Gathering, isReadOnly: boolean): Promise<Stored | undefined> {
  reads.set(context.stored, undefined);
  try {
    const stored = await readStored(context, context.stored.record as RealmRepresentation);
    reads.set(context.stored, stored);
    return stored;
  } catch (error) {
    if (!isReadOnly || !hasStatus(error, 403)) throw error;
    context.unverified.push(KEY);
    context.report.warn("", `The realm's admin permissions are left out. ${error.message}`);
    return undefined;
  }
}

function removedBetween(before: Model, after: Model): Address[] {
  return LISTS.flatMap((list) =>
    [...before[list].keys()].flatMap((name) => (after[list].has(name) ? [] : { kind: KINDS[list], name })),
  );
}

function references(definition: JsonMap): Reference[] {
  const ofMembers = (members: unknown, key: string, kind: string): Reference[] =>
    [members ?? []].flat().flatMap((member) => {
      const { name = member, path = name, client } = mapOf(member);
      const ofClient = namedIn(client, key, "client");
      return [...ofClient, ...namedIn(path, key, kind, client === undefined ? undefined : String(client))];
    });
  const kindsOfMembers = {
    roles: "role",
    groups: "group",
    users: "user",
    clients: "client",
    clientScopes: "client scope",
  };
  return [
    ...referencesIn(listed(definition, "policies"), (policy) =>
      Object.entries(kindsOfMembers).flatMap(([key, kind]) => ofMembers(policy[key], key, kind)),
    ),
    ...referencesIn(listed(definition, "permissions"), ({ resourceType, resources }) =>
      ofMembers(resources, "resources", RESOURCE_TYPES[resourceType as ResourceType].kind),
    ),
  ];
}

async function gather(gathering: Gathering): Promise<JsonMap> {
  const { stored, skipped } = gathering;
  if (hasPermissions(stored.clients.get("realm-management")))
    skipped.push({ kind: "admin permissions", name: "realm-management", reason: VERSION_1 });
  const { isOn, model, ids } = (await readIfAllowed(gathering, true)) ?? nothingStored();
  if (ids.size === 0) return {};
  if (!isOn) {
    skipped.push({ kind: "admin permissions", name: ADMIN_PERMISSIONS_CLIENT, reason: SUSPENDED });
    return {};
  }
  const { policies, permissions } = toOptions(withoutRetired(model));
  const gathered = {
    [KEY]: {
      policies: policies.map(({ groups, ...policy }) =>
        inCamelCase({ ...policy, ...(groups && { groups: groups.map(inCamelCase) }) }),
      ),
      permissions: permissions.map(inCamelCase),
    },
  };
  const people = references(gathered).flatMap(({ to }) =>
    to.kind === "user" && !to.name.startsWith("service-account-") ? to.name : [],
  );
  const reason =
    "an admin policy or permission names this person, who must exist before the definition is applied. Add them to its users.";
  skipped.push(...sortedSet(people).map((name) => ({ kind: "user", name, reason })));
  return gathered;
}
