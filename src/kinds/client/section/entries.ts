// A definition's clients as options of the kind, each with what the export has of it.

import { isManagedAccount } from "../../../lib/export/accounts.js";
import { exactAmong } from "../../../lib/export/defaults.js";
import { Entries, type Entry } from "../../../lib/export/entry.js";
import { withHolders } from "../../../lib/export/objects.js";
import { type JsonMap, type Listed, listedIn, mapOf, mapsIn, mapValues, without } from "../../../lib/export/records.js";
import { scopeMappingsIn } from "../../../lib/export/scope-mappings.js";
import type { DefinitionContext } from "../../../lib/export/section.js";
import type { Client } from "../../../lib/keycloak/clients.js";
import type { Role } from "../../../lib/keycloak/roles.js";
import { PROTECTION_ROLE } from "../../../lib/parts/built-in-roles.js";
import { indexBy } from "../../../lib/util/collections.js";
import { isMask, MASK } from "../../../lib/util/masks.js";
import { kind } from "../kind.js";
import type { Current } from "../roles.js";
import { schema } from "../schema.js";

/** The server works out the first three. The others reach the kinds in another way. */
const NOT_OPTIONS = ["id", "access", "origin", "authorizationSettings", "scopeMappings", "serviceAccountRoles"];
/** The server's import leaves these off or empty, where a task would fill them in. */
export const AS_IMPORTED = { publicClient: false, directAccessGrantsEnabled: false, redirectUris: [], adminUrl: "" };
const OVERRIDES = "authentication_flow_binding_overrides";

export const clients = new Entries(kind, schema);

export function listedClients(definition: JsonMap): Listed[] {
  return listedIn(definition.clients, "clients");
}

export function entryWithoutServer({ record, path }: Listed): Entry {
  return { path, record: without(record, ...NOT_OPTIONS), options: { client_scopes_behavior: "idempotent" } };
}

export async function clientEntries(context: DefinitionContext): Promise<Entry<Current>[]> {
  const { definition, stored, own, view } = context;
  const mappings = scopeMappingsIn(definition, "client");
  const accounts = accountsIn(context);
  const listed = listedClients(definition);
  // The export masks secrets, but the list of clients has them.
  const needsList = listed.some(({ record }) => needsUnmasked(record, stored.clients.get(String(record.clientId))));
  const unmasked = indexBy(needsList ? await view.clients.all() : [], ({ clientId }) => clientId);
  const aliasOf = flowAliases(definition, stored.record);

  const holders = new Map<string, { path: string }>([...accounts, ...mappings]);
  const all = withHolders(listed, holders, { kind: "client", nameKey: "clientId", stored: stored.clients }, context);
  const isExact = exactAmong(listed, "clients", context);
  return all.map(({ record, path }) => {
    const clientId = String(record.clientId);
    const client = unmasked.get(clientId) ?? (stored.clients.get(clientId) as Client | undefined);
    const scope = stored.compareScopeMappings(
      "client",
      clientId,
      mappings.get(clientId),
      definition,
      isExact(record) && clientId !== own?.clientId,
    );
    const account = accounts.get(clientId);
    const ofAccount = compareAccountRoles(record, account?.record, context);
    const comparable = withoutHiddenSecret({ record, path }, unmasked.get(clientId), context);
    return {
      path,
      record: { ...(!client && AS_IMPORTED), ...clientRecord(comparable, aliasOf) },
      options: {
        scope_mappings: scope.option,
        service_account_roles: ofAccount.option,
        prune: ["scope_mappings", ...(clientId === own?.clientId ? [] : ["service_account_roles"])],
        client_scopes_behavior: "idempotent",
      },
      paths: {
        ...mappings.get(clientId)?.paths,
        ...(account && { service_account_roles: account.path }),
        [`${OVERRIDES}.browser_name`]: `${path}.${OVERRIDES}.browser`,
        [`${OVERRIDES}.direct_grant_name`]: `${path}.${OVERRIDES}.direct_grant`,
      },
      stored: { client, scopeMappings: scope.held, accountRoles: ofAccount.held },
    };
  });
}

/** An export has a flow's id where a gathered definition has its alias. Gives a function that makes an alias of either. */
export function flowAliases(...realms: JsonMap[]): (idOrAlias: unknown) => unknown {
  const flows = realms.flatMap(({ authenticationFlows }) => mapsIn(authenticationFlows));
  return (idOrAlias) => (idOrAlias ? (flows.find(({ id }) => id === idOrAlias)?.alias ?? idOrAlias) : undefined);
}

/** By client, the record with its account's roles: a row of `users`, or the client's own `serviceAccountRoles`. */
function accountsIn({ definition, report }: DefinitionContext): Map<string, Listed> {
  const rows = listedIn(definition.users, "users").filter(({ record }) => isManagedAccount(record));
  const accounts = indexBy(rows, ({ record }) => String(record.serviceAccountClientId));
  for (const { record, path } of listedClients(definition).filter((one) => one.record.serviceAccountRoles)) {
    const row = accounts.get(String(record.clientId));
    if (row?.record.realmRoles || row?.record.clientRoles)
      report.refuse(`${path}.serviceAccountRoles`, `${row.path} gives this account's roles too. Keep one of the two.`);
    accounts.set(String(record.clientId), {
      record: mapOf(record.serviceAccountRoles),
      path: `${path}.serviceAccountRoles`,
    });
  }
  return accounts;
}

function clientRecord(record: JsonMap, aliasOf: (flow: unknown) => unknown): JsonMap {
  const { authenticationFlowBindingOverrides: overrides, attributes } = record;
  const own = without(record, ...NOT_OPTIONS);
  if (attributes) own.attributes = mapValues(attributes, (text) => (isMask(String(text)) ? undefined : text));
  if (overrides) {
    const { browser, direct_grant } = mapValues(overrides, aliasOf);
    own.authenticationFlowBindingOverrides = { browser_name: browser, direct_grant_name: direct_grant };
  }
  if (!record.authorizationSettings || record.authorizationServicesEnabled === false) return own;
  // The model's own kind turns authorization on, and clears what older servers then add. This one refuses it where it cannot be.
  const isImpossible = own.publicClient === true || own.bearerOnly === true || own.serviceAccountsEnabled === false;
  return {
    ...own,
    serviceAccountsEnabled: own.serviceAccountsEnabled ?? true,
    authorizationServicesEnabled: isImpossible || undefined,
  };
}

/** An update sends all attributes back, so a mask among them would be stored. */
function needsUnmasked({ secret }: JsonMap, stored: JsonMap = {}): boolean {
  const hasMask = (...values: unknown[]): boolean => values.some((value) => isMask(String(value)));
  return (
    (Boolean(secret) && !hasMask(secret) && hasMask(stored.secret)) ||
    hasMask(...Object.values(mapOf(stored.attributes)))
  );
}

/** Where even the list of clients masks a secret from an account that only views, it is unverified, and no change. */
function withoutHiddenSecret(
  { record, path }: Listed,
  listed: Client | undefined,
  { view, unverified }: DefinitionContext,
): JsonMap {
  if (!view.isExportAssembled || listed?.secret !== MASK || !record.secret || record.secret === MASK) return record;
  unverified.push(`${path}.secret`);
  return without(record, "secret");
}

/** The option `service_account_roles`, and the stored roles that it is compared with. */
function compareAccountRoles(
  client: JsonMap,
  { realmRoles, clientRoles }: JsonMap = {},
  { stored, own, isExact }: DefinitionContext,
): { option?: JsonMap; held: Role[] } {
  if (!realmRoles && !clientRoles) return { held: [] };
  const clientId = String(client.clientId);
  const held = stored.rolesOf(stored.accounts.get(clientId) ?? { realmRoles: [stored.defaultRole] });
  const wasProtected = Boolean(stored.clients.get(clientId)?.authorizationServicesEnabled);
  const isProtected = Boolean(client.authorizationServicesEnabled ?? (client.authorizationSettings || wasProtected));
  const names = (list: unknown): unknown[] => [list].flat().map((entry) => mapOf(entry).name ?? entry);
  // The kind never prunes the default role or uma_protection by itself.
  const dropping = (name: string, list: unknown = []): unknown =>
    clientId === own?.clientId || names(list).includes(name) ? list : [list, { name, state: "absent" }].flat();
  const ofClients = { ...mapOf(clientRoles) };
  for (const { name, client: owner } of isExact("clients") ? held : [])
    if (owner && name === PROTECTION_ROLE && !(isProtected && owner.clientId === clientId))
      ofClients[owner.clientId] = dropping(name, ofClients[owner.clientId]);
  // The server grants this role as it turns authorization on.
  if (isProtected && !wasProtected)
    ofClients[clientId] &&= [ofClients[clientId]].flat().filter((name) => name !== PROTECTION_ROLE);
  return {
    option: {
      realmRoles: realmRoles && dropping(stored.defaultRole, realmRoles),
      clientRoles: clientRoles && ofClients,
    },
    held: held.filter(({ client: owner }) => (owner ? clientRoles : realmRoles)),
  };
}
