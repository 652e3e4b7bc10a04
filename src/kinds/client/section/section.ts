// Clients, with the scope mappings and the service accounts' roles that an export lists beside them.

import { hasChangeOf, lanesOf } from "../../../lib/export/entry.js";
import { isAdminClient } from "../../../lib/export/new-realm.js";
import {
  addressesIn,
  checkUnique,
  movesAmong,
  namedIn,
  referencesIn,
  rolesNamedIn,
  unlistedAmong,
} from "../../../lib/export/objects.js";
import { type JsonMap, mapOf, mapsIn } from "../../../lib/export/records.js";
import { ANYTHING, entrySchema, listOf } from "../../../lib/export/schema.js";
import { SCOPE_MAPPING_KEYS, scopeMappingEntries } from "../../../lib/export/scope-mappings.js";
import type { Section } from "../../../lib/export/section.js";
import type { Address } from "../../../lib/reconcile/change.js";
import { linkList } from "../../../lib/reconcile/links.js";
import type { Step } from "../../../lib/reconcile/step.js";
import { ofProtocolMapper, type Reference } from "../../../lib/references/index.js";
import { name, text } from "../../../lib/schema/common.js";
import type { Schema } from "../../../lib/schema/schema.js";
import { schema } from "../schema.js";
import { adaptClients, addBearerOnlyAccounts } from "./adapt.js";
import { fillClientDefaults, warnOfNewSecrets } from "./defaults.js";
import { clientEntries, clients, entryWithoutServer, listedClients } from "./entries.js";
import { clientFiles } from "./files.js";
import { gatherClients, gatherScopeMappings } from "./gather.js";
import { ownable } from "./ownable.js";
import { readClients } from "./read.js";

/** From this many changed clients on, one list reads them back sooner than a request for each. */
const MANY = 10;

const flowOverrides: Schema = {
  type: "object",
  description:
    "The flows that the client uses instead of the realm's, each by its alias or by its id in the definition.",
  properties: {
    browser: { ...text, aliases: ["browserName", "browser_name"] },
    direct_grant: { ...text, aliases: ["directGrant", "directGrantName", "direct_grant_name"] },
  },
};
const ignored = { id: ANYTHING, access: ANYTHING, origin: ANYTHING };
const client = entrySchema(schema, {
  ...ignored,
  must_exist: undefined,
  authenticationFlowBindingOverrides: flowOverrides,
});
const scopeMappings = listOf(
  {
    type: "object",
    required: ["roles"],
    properties: { client: name, clientScope: name, clientTemplate: name, roles: linkList, self: ANYTHING },
  },
  {
    namedBy: ["client", "clientScope", "clientTemplate"],
    description: "The roles that a client or scope puts into tokens.",
  },
);

export const section: Section = {
  keys: {
    clients: listOf(
      { ...client, required: ["clientId"] },
      { namedBy: ["clientId"], description: "The realm's applications." },
    ),
    scopeMappings,
    clientScopeMappings: {
      type: "object",
      additionalProperties: scopeMappings,
      description: "As `scopeMappings`, by the client that has the roles.",
    },
    adminPermissionsClient: ANYTHING,
  },
  diffKeys: {
    client: {
      ...SCOPE_MAPPING_KEYS,
      "service_account_roles.realm_roles": "users[its service account].realmRoles",
      "service_account_roles.client_roles": "users[its service account].clientRoles",
    },
  },
  meanings: { secret: /^clientsecret$/ },
  strictKeys: ["scopeMappings", "clientScopeMappings"],

  check(context) {
    const { definition, realm, report } = context;
    const listed = listedClients(definition);
    checkUnique(listed, "clientId", report);
    const managed = listed.filter(({ record }) => !isAdminClient(record, definition.realm ?? realm));
    clients.check(context, managed.map(entryWithoutServer));
  },

  readAsExport: readClients,
  completeExport: addBearerOnlyAccounts,
  adapt: adaptClients,
  fillDefaults: fillClientDefaults,
  objects,
  references,
  moves: (definition, report) => movesAmong(listedClients(definition), "client", "clientId", report),

  async plan(context) {
    const plans = await clients.plan(context, await clientEntries(context));
    warnOfNewSecrets(context);
    const givesRoles = (step: Step): boolean => hasChangeOf(step, "scope_mapping", "service_account_role");
    const readBacks = lanesOf(plans, ({ changes }) => changes.length === 0);
    const listAll: Step = { changes: [], run: async () => context.view.clients.preferList() };
    return {
      objects: [
        { lanes: lanesOf(plans, (step) => step.changes.length > 0 && !givesRoles(step)) },
        ...(readBacks.length >= MANY ? [listAll] : []),
        { lanes: readBacks },
      ],
      links: [{ lanes: lanesOf(plans, givesRoles) }],
    };
  },

  pruning: {
    name: "clients",
    ownable,
    keepsBuiltIns: true,
    isInEveryExport: true,
    unlisted: (context) =>
      unlistedAmong(objects, context).filter(
        ({ kind, name }) =>
          kind === "client" && !isAdminClient(context.stored.clients.get(name) ?? {}, context.stored.name),
      ),
    listOf: () => ["clients"],
    remove: (context, addresses) =>
      clients.remove(
        context,
        addresses.map(({ name }) => ({ clientId: name })),
      ),
  },

  gather: async (gathering) => ({ clients: await gatherClients(gathering), ...gatherScopeMappings(gathering) }),

  ownFiles: clientFiles,
};

function objects(realm: JsonMap): Address[] {
  const accounts = mapsIn(realm.clients)
    .filter((one) => one.serviceAccountsEnabled || one.authorizationSettings)
    .map(({ clientId }) => ({ kind: "user", name: `service-account-${clientId}` }));
  return [...addressesIn(realm.clients, "client", "clientId"), ...accounts];
}

function references(definition: JsonMap): Reference[] {
  const ofClients = referencesIn(listedClients(definition), (record) => [
    ...["defaultClientScopes", "optionalClientScopes", "clientTemplate"].flatMap((key) =>
      namedIn(record[key], key, "client scope"),
    ),
    ...mapsIn(record.protocolMappers).flatMap(ofProtocolMapper),
    ...rolesNamedIn(mapOf(record.serviceAccountRoles), "serviceAccountRoles"),
  ]);
  const onHolders = [definition.clients, definition.clientScopes]
    .flatMap(mapsIn)
    .flatMap((holder) => rolesNamedIn(mapOf(holder.scopeMappings), "scopeMappings"));
  const ofMappings = scopeMappingEntries(definition).flatMap(({ record, path, owner }) => [
    ...namedIn([record.client, owner], path, "client"),
    ...namedIn(record.clientScope ?? record.clientTemplate, path, "client scope"),
    ...namedIn(record.roles, path, "role", owner),
  ]);
  return [...ofClients, ...onHolders, ...ofMappings];
}
