import { exactAmong } from "../../lib/export/defaults.js";
import { Entries, type Entry, hasChangeOf, lanesOf } from "../../lib/export/entry.js";
import { changedKeys, headedBy } from "../../lib/export/gathering.js";
import {
  addressesIn,
  checkUnique,
  movesAmong,
  referencesIn,
  unlistedAmong,
  withHolders,
} from "../../lib/export/objects.js";
import { ownableEntries, partsOf } from "../../lib/export/ownable.js";
import { byKey, type JsonMap, type Listed, listedIn, mapsIn, textsIn, without } from "../../lib/export/records.js";
import { ANYTHING, entrySchema, listOf } from "../../lib/export/schema.js";
import { SCOPE_MAPPING_KEYS, scopeMappingEntries, scopeMappingsIn } from "../../lib/export/scope-mappings.js";
import type { Section } from "../../lib/export/section.js";
import type { Snapshot } from "../../lib/export/snapshot.js";
import type { ClientScope, ScopeType } from "../../lib/keycloak/client-scopes.js";
import { SCOPE_TYPES } from "../../lib/keycloak/client-scopes.js";
import type { Address } from "../../lib/reconcile/change.js";
import { ofProtocolMapper } from "../../lib/references/index.js";
import { isEmpty, sortedBy } from "../../lib/util/collections.js";
import { fillScopeDefaults, REALM_LISTS } from "./defaults.js";
import { kind } from "./kind.js";
import { readScopes } from "./read.js";
import { schema } from "./schema.js";

const KIND = "client scope";

const scopes = new Entries(kind, schema);
const listed = ({ clientScopes }: JsonMap): Listed[] => listedIn(clientScopes, "clientScopes");
const objects = ({ clientScopes }: JsonMap): Address[] => addressesIn(clientScopes, KIND, "name");
const entryOf = ({ record, path }: Listed): Entry => ({ path, record: without(record, "id", "scopeMappings") });

export const section: Section = {
  keys: {
    clientScopes: listOf(
      { ...entrySchema(schema, { id: ANYTHING }), required: ["name"] },
      { description: "The mappers and roles that clients share." },
    ),
  },
  diffKeys: { "client scope": SCOPE_MAPPING_KEYS },
  meanings: { clientScopes: /^scopes$/ },

  check(context) {
    checkUnique(listed(context.definition), "name", context.report);
    scopes.check(context, listed(context.definition).map(entryOf));
  },

  readAsExport: readScopes,

  fillDefaults(context) {
    fillScopeDefaults(context);
    context.view.defaultScopes.plan(defaultScopesAfter(context.definition, context.stored));
  },

  objects,
  references: (definition) =>
    referencesIn(listed(definition), ({ protocolMappers }) => mapsIn(protocolMappers).flatMap(ofProtocolMapper)),
  moves: (definition, report) => movesAmong(listed(definition), KIND, "name", report),

  plannedIn: "first",
  async plan(context) {
    const { definition, stored } = context;
    const isExact = exactAmong(listed(definition), "client_scopes", context);
    const mappings = scopeMappingsIn(definition, "clientScope");
    const all = withHolders(
      listed(definition),
      mappings,
      { kind: KIND, nameKey: "name", stored: stored.scopes },
      context,
    );
    const plans = await scopes.plan(
      context,
      all.map((entry) => {
        const name = String(entry.record.name);
        const { option, held } = stored.compareScopeMappings(
          "clientScope",
          name,
          mappings.get(name),
          definition,
          isExact(entry.record),
        );
        const type = SCOPE_TYPES.find((one) => textsIn(stored.record[REALM_LISTS[one]]).includes(name)) ?? "none";
        return {
          ...entryOf(entry),
          options: { scope_mappings: option, prune: true },
          paths: mappings.get(name)?.paths,
          stored: { scope: stored.scopes.get(name) as ClientScope | undefined, type, roles: held },
        };
      }),
    );
    return {
      // One at a time: each of these writes invalidates the server's cache of the whole realm.
      first: lanesOf(plans, (step) => step.changes.length > 0 && !hasChangeOf(step, "scope_mapping")).flat(),
      links: [{ lanes: lanesOf(plans, (step) => hasChangeOf(step, "scope_mapping")) }],
    };
  },

  pruning: {
    name: "client_scopes",
    ownable: {
      entriesIn: (realm) => [
        ...ownableEntries(realm.clientScopes, "clientScopes", KIND),
        ...partsOf(KIND, scopeMappingEntries(realm), (mapping) => mapping.clientScope ?? mapping.clientTemplate),
      ],
    },
    isInEveryExport: true,
    unlisted: (context) => unlistedAmong(objects, context),
    listOf: () => ["clientScopes"],
    remove: (context, addresses) =>
      scopes.remove(
        context,
        addresses.map(({ name }) => ({ name })),
        ({ name }) => ({
          scope: context.stored.scopes.get(String(name)) as ClientScope | undefined,
          type: "none",
          roles: [],
        }),
      ),
  },

  async gather({ stored, initial, view }) {
    view.defaultScopes.plan(defaultScopesAfter({}, stored));
    const clientScopes = sortedBy(stored.scopes, ([name]) => name).flatMap(([name, scope]) => {
      const own = changedKeys(initial.scopes.get(name) ?? {}, scope);
      return isEmpty(own) ? [] : { name, ...headedBy(own, "description", "protocol") };
    });
    return { clientScopes };
  },
};

/** The scopes that the realm will give to new clients. */
function defaultScopesAfter(
  definition: JsonMap,
  stored: Snapshot,
): Record<ScopeType, { name: string; protocol: string }[]> {
  const given = byKey(definition.clientScopes, "name");
  const givenIn = (type: ScopeType): string[] => textsIn(definition[REALM_LISTS[type]]);
  // A list that the definition gives takes its scopes out of the other.
  const namesIn = (type: ScopeType, other: ScopeType): string[] =>
    definition[REALM_LISTS[type]]
      ? givenIn(type)
      : textsIn(stored.record[REALM_LISTS[type]]).filter((name) => !givenIn(other).includes(name));
  const withProtocol = (name: string): { name: string; protocol: string }[] => {
    const scope = { ...stored.scopes.get(name), ...given.get(name) };
    return isEmpty(scope) ? [] : [{ name, protocol: String(scope.protocol ?? "openid-connect") }];
  };
  return {
    default: namesIn("default", "optional").flatMap(withProtocol),
    optional: namesIn("optional", "default").flatMap(withProtocol),
  };
}
