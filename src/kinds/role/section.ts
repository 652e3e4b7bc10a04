import { warnOfUnrestored } from "../../lib/export/defaults.js";
import { Entries, type Entry, workOf } from "../../lib/export/entry.js";
import { isAdminClient, SERVERS_OWN } from "../../lib/export/new-realm.js";
import { allRoles, movesAmong, namedIn, referencesIn, rolesNamedIn, unlistedAmong } from "../../lib/export/objects.js";
import { byKey, isSame, type JsonMap, mapOf, mapsIn, mapTexts, mapValues } from "../../lib/export/records.js";
import { ANYTHING, listOf, recordSchema } from "../../lib/export/schema.js";
import type { DefinitionContext, Section } from "../../lib/export/section.js";
import type { Snapshot } from "../../lib/export/snapshot.js";
import { isAdminRole, PROTECTION_ROLE } from "../../lib/parts/built-in-roles.js";
import type { Address } from "../../lib/reconcile/change.js";
import type { Reference } from "../../lib/references/index.js";
import { isEmpty, sortedBy, withoutEmpty } from "../../lib/util/collections.js";
import { fillRoleDefaults } from "./defaults.js";
import { kind } from "./kind.js";
import { ownable } from "./ownable.js";
import { readAllRoles } from "./read-all.js";
import { row, schema } from "./schema.js";

/** Where a text names a realm role. A client or a group may have the same name. */
const ROLE_PATH = /^roles\.realm\[\d+\]\.name$|^defaultRole\.name$|composites\.realm(\[\d+\])?$|role[^.]*$/i;

const roles = new Entries(kind, schema);
const list = listOf(recordSchema(row, { state: undefined }));
const objects = (realm: JsonMap): Address[] => allRoles(realm).map(({ address }) => address);
const entries = (definition: JsonMap, prune = ["composites"]): Entry[] =>
  isEmpty(definition.roles) ? [] : [{ path: "", record: { roles: definition.roles }, options: { prune } }];

export const section: Section = {
  keys: {
    roles: {
      type: "object",
      description: "The roles of the `realm`, and under `client` those of each client.",
      properties: { realm: list, client: { type: "object", additionalProperties: list } },
    },
    defaultRole: ANYTHING,
  },
  wrongKeys: { realmRoles: "roles.realm", clientRoles: "roles.client", applicationRoles: "roles.client" },

  check: (context) => roles.check(context, entries(context.definition)),

  readAsExport: readAllRoles,

  adapt(context) {
    const { definition, stored } = context;
    const oldRealm = String(definition.realm ?? stored.name).toLowerCase();
    const oldName = String(mapOf(definition.defaultRole).name ?? `default-roles-${oldRealm}`);
    if (oldName !== stored.defaultRole) context.definition = withRoleRenamed(definition, oldName, stored.defaultRole);
    setAsideAdminComposites(context);
    skipDefaultRoleKey(context);
  },

  fillDefaults: fillRoleDefaults,
  objects,
  references: (definition) => [
    ...namedIn(Object.keys(mapOf(mapOf(definition.roles).client)), "roles.client", "client"),
    ...referencesIn(allRoles(definition), compositesOf),
  ],
  moves: (definition, report) =>
    allRoles(definition).flatMap((entry) =>
      movesAmong([entry], "role", "name", report).map((move) => ({ ...move, ...entry.address })),
    ),

  async plan(context) {
    const { definition, stored, isExact } = context;
    const created = objects(isExact("roles") ? definition : {}).filter(
      ({ name, client }) => !stored.rolesIn(client).has(name),
    );
    warnOfUnrestored(context, created, "the people who held it.");
    const given = entries(definition, isExact("roles") ? ["composites", "attributes"] : undefined);
    return { objects: workOf(await roles.plan(context, given)) };
  },

  pruning: {
    name: "roles",
    ownable,
    goesLast: true,
    isInEveryExport: true,
    unlisted(context) {
      const { definition, stored } = context;
      const mentioned = new Set([
        ...Object.keys(mapOf(mapOf(definition.roles).client)),
        ...byKey(definition.clients, "clientId").keys(),
      ]);
      // An owner's last role in another's client leaves no mention of that client.
      const isCovered = (client: string): boolean =>
        mentioned.has(client) ||
        (context.options.owner !== undefined &&
          !context.pruned.some((one) => one.kind === "client" && one.name === client));
      return unlistedAmong(objects, context).filter(({ name, client }) =>
        client === undefined
          ? name !== stored.defaultRole && !isAdminRole({ name }, stored.name)
          : name !== PROTECTION_ROLE &&
            isCovered(client) &&
            !isAdminClient(stored.clients.get(client) ?? {}, stored.name),
      );
    },
    listOf: ({ client }) => ["roles", client === undefined ? "realm" : "client"],
    remove: (context, addresses) =>
      roles.remove(context, [{ roles: addresses.map(({ name, client }) => ({ name, clientId: client })) }]),
  },

  async gather(gathering) {
    const { realm, client } = mapOf(mapOf((await roles.gather(gathering, {})).gathered).roles);
    // Otherwise a built-in role would keep the description and the composites of a new realm.
    const marked = (listed: unknown, clientId?: string): JsonMap[] =>
      mapsIn(listed).map((role) => {
        const name = role.name === gathering.stored.defaultRole ? gathering.initial.defaultRole : String(role.name);
        const { description, composite } = gathering.initial.rolesIn(clientId).get(name) ?? {};
        return {
          ...role,
          ...(description ? { description: role.description ?? "" } : {}),
          ...(composite ? { composite: role.composite ?? false } : {}),
        };
      });
    return {
      roles: withoutEmpty({
        realm: marked(realm),
        client: mapValues(withProtectionRoles(client, gathering.stored), marked),
      }),
    };
  },

  // A renamed realm keeps its default role's old name.
  afterGathering: ({ stored, initial }, definition) =>
    withRoleRenamed(definition, stored.defaultRole, initial.defaultRole),
};

/** The kind takes this role for the server's, but without authorization the server would not make it again. */
function withProtectionRoles(gathered: unknown, stored: Snapshot): JsonMap {
  const lists = { ...mapOf(gathered) };
  for (const [clientId, client] of stored.clients) {
    const isOwn = !client.authorizationServicesEnabled && !isAdminClient(client, stored.name);
    if (isOwn && stored.rolesIn(clientId).has(PROTECTION_ROLE) && !byKey(lists[clientId], "name").has(PROTECTION_ROLE))
      lists[clientId] = sortedBy([...mapsIn(lists[clientId]), { name: PROTECTION_ROLE }], ({ name }) => String(name));
  }
  return Object.fromEntries(sortedBy(Object.entries(lists), ([clientId]) => clientId));
}

function compositesOf({ composites }: JsonMap): Reference[] {
  if (!Array.isArray(composites))
    return rolesNamedIn({ realmRoles: mapOf(composites).realm, clientRoles: mapOf(composites).client }, "composites");
  return composites.flatMap((part) => {
    const { clientId } = mapOf(part);
    return rolesNamedIn(clientId ? { clientRoles: { [String(clientId)]: part } } : { realmRoles: part }, "composites");
  });
}

/** A copy in which the realm role `from` is called `to`. */
function withRoleRenamed(definition: JsonMap, from: string, to: string): JsonMap {
  return mapTexts(definition, (text, path) => {
    if (text === from) return ROLE_PATH.test(path) && !path.startsWith("clientScopeMappings.") ? to : text;
    // A role policy holds its roles as JSON text.
    return path.endsWith(".config.roles") ? text.replaceAll(JSON.stringify(from), () => JSON.stringify(to)) : text;
  }) as JsonMap;
}

/** Master's admin roles hold the roles of every realm on the export's server. */
function setAsideAdminComposites({ definition, stored, skipped }: DefinitionContext): void {
  for (const role of mapsIn(mapOf(definition.roles).realm)) {
    const name = String(role.name);
    if (!isAdminRole({ name }, stored.name)) continue;
    if (role.composites && !isSame(role.composites, stored.rolesIn().get(name)?.composites))
      skipped.push({ kind: "admin role", name, reason: SERVERS_OWN, at: { kind: "role", name } });
    for (const key of ["composite", "composites"]) delete role[key];
  }
}

/** An export has the default role a second time, under `roles`, where it counts. */
function skipDefaultRoleKey({ definition, stored, skipped }: DefinitionContext): void {
  const given = mapOf(definition.defaultRole);
  const role = {
    ...stored.rolesIn().get(stored.defaultRole),
    ...byKey(mapOf(definition.roles).realm, "name").get(stored.defaultRole),
  };
  const reason = "only its name is read here. Declare the role under roles.realm.";
  for (const key of ["description", "composites", "attributes"])
    if (!isEmpty(given[key]) && !isSame(given[key], role[key]))
      skipped.push({ kind: "setting", name: `defaultRole.${key}`, reason, path: `defaultRole.${key}` });
}
