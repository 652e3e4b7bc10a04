// A definition's `adminPermissions`, with its `policies` and `permissions`.
import { Entries, type Entry, workOf } from "../../lib/export/entry.js";
import { namedIn, referencesIn } from "../../lib/export/objects.js";
import { inCamelCase, type JsonMap, type Listed, listedIn, mapOf, mapsIn } from "../../lib/export/records.js";
import { listOf, recordSchema } from "../../lib/export/schema.js";
import type { DefinitionContext, Gathering, Section } from "../../lib/export/section.js";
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
import { KINDS, LISTS, type List, type Model, toOptions, withoutRetired } from "./model.js";
import { nothingStored, readStored, type Stored } from "./read.js";
import { RESOURCE_TYPES, type ResourceType } from "./resource-types.js";
import { schema } from "./schema.js";

const KEY = "adminPermissions";
const PRUNE_NAME = "admin_permissions";

const entries = new Entries(kind, schema);

/** What the server has, read once for a run, and what the run's writes make of it. */
const states = new WeakMap<RealmView, { stored: Stored; after?: Model }>();

export const section: Section = {
  keys: {
    [KEY]: {
      type: "object",
      properties: Object.fromEntries(
        LISTS.map((list) => [list, listOf(recordSchema(schema.properties[list].items, { state: undefined }))]),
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
    needsExact: true,
    unlisted,
    listOf: (address) => [KEY, address.kind === KINDS.policies ? "policies" : "permissions"],
    remove,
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

  const stored =
    states.get(view)?.stored ??
    (view.isOnServer ? await readStored(context, realm.record as RealmRepresentation) : nothingStored());
  for (const { name } of mapsIn(definition.organizations)) view.organizations.planPresent(String(name));
  const entry = { ...entryOf(policies, permissions), stored };
  const plans = await entries.plan(context, [context.prunes(PRUNE_NAME) ? withNamesFreed(entry, stored) : entry]);
  states.set(view, { stored, after: plans[0]?.outcome({ applied: false }).after });
  return workOf(plans);
}

/** Pruning comes too late for a policy that holds the name of a declared permission, or the reverse. */
function withNamesFreed(entry: Entry<Stored>, { model }: Stored): Entry<Stored> {
  const withAbsent = (list: List, other: List): JsonMap[] => [
    ...mapsIn(entry.record[list]),
    ...mapsIn(entry.record[other]).flatMap(({ name }) =>
      model[list].has(String(name)) ? { name, state: "absent" } : [],
    ),
  ];
  const record = {
    policies: withAbsent("policies", "permissions"),
    permissions: withAbsent("permissions", "policies"),
  };
  return { ...entry, record };
}

function unlisted({ definition, view }: DefinitionContext): Address[] {
  const after = states.get(view)?.after;
  return LISTS.flatMap((list) => {
    const declared = new Set(listed(definition, list).map(({ record }) => record.name));
    return [...(after?.[list].keys() ?? [])].flatMap((name) => (declared.has(name) ? [] : { kind: KINDS[list], name }));
  });
}

async function remove(context: DefinitionContext, addresses: Address[]): Promise<Work[]> {
  const { stored = nothingStored(), after = stored.model } = states.get(context.view) ?? {};
  const namesIn = (list: List): JsonMap[] =>
    addresses.flatMap(({ kind, name }) => (kind === KINDS[list] ? { name } : []));
  const record = { policies: namesIn("policies"), permissions: namesIn("permissions") };
  return entries.remove(context, [record], () => ({ ...stored, isOn: true, model: after }));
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
  const { isOn, model, ids } = await readStored(gathering, stored.record as RealmRepresentation);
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
