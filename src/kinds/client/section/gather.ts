import { gatherPart } from "../../../lib/export/entry.js";
import { type Gathering, headedBy, maskedIn } from "../../../lib/export/gathering.js";
import { isAdminClient } from "../../../lib/export/new-realm.js";
import {
  canonical,
  inCamelCase,
  isSame,
  type Loose,
  mapOf,
  mapsIn,
  mapValues,
  textsIn,
  without,
} from "../../../lib/export/records.js";
import { scopeMappingsIn } from "../../../lib/export/scope-mappings.js";
import type { Client } from "../../../lib/keycloak/clients.js";
import { isEmpty, sortedBy, sortedSet, withoutEmpty, withoutUndefined } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import { initialClient, SERVERS_ATTRIBUTES } from "../../../modules/realm_config/modules.js";
import { authorizationOf } from "../../authorization/section.js";
import { accountDetails } from "../../user/section/section.js";
import { flowAlias, isManagedAccount } from "./section.js";

export function gatherScopes({ stored, initial }: Gathering): Loose[] {
  return sortedBy(stored.scopes, ([name]) => name).flatMap(([name, scope]) => {
    const own = beyond(initial.scopes.get(name) ?? {}, scope);
    return isEmpty(own) ? [] : { name, ...headedBy(own, "description", "protocol") };
  });
}

export async function gatherClients(gathering: Gathering): Promise<Loose[]> {
  const { stored } = gathering;
  const clients = sortedBy(stored.clients.values(), ({ clientId }) => String(clientId)).filter(
    (one) => !isAdminClient(one, stored.name),
  );
  return (await concurrently(clients, (client) => gatherClient(client as unknown as Client, gathering))).filter(
    (one) => Object.keys(one).length > 1,
  );
}

async function gatherClient(exported: Client, { context, stored, initial, secrets }: Gathering): Promise<Loose> {
  const { clientId, protocol, publicClient = false, directAccessGrantsEnabled } = exported;
  const builtIn = initial.clients.get(clientId);
  // An imported client may lack attributes that the server gives a new one. Empty text removes them.
  const blanks = builtIn ? {} : mapValues(initialClient(protocol).attributes, () => "");
  const client = { ...exported, attributes: { ...blanks, ...exported.attributes } };
  const read = (): { client: Client; scopeMappings: []; accountRoles: [] } => ({
    client,
    scopeMappings: [],
    accountRoles: [],
  });
  const { gathered, end_state } = await gatherPart({ module: "client", path: "", record: { clientId }, read }, context);

  const shown = mapOf(end_state);
  const masked = maskedIn(shown.attributes);
  const usesSecret =
    !exported.bearerOnly && protocol !== "saml" && /secret/.test(exported.clientAuthenticatorType ?? "");
  if (shown.secret && usesSecret) secrets.push(`clients[${clientId}].secret`);
  secrets.push(
    ...masked.filter((key) => key !== "client.secret.rotated").map((key) => `clients[${clientId}].attributes.${key}`),
  );
  const authenticationFlowBindingOverrides = mapValues(exported.authenticationFlowBindingOverrides, (id) =>
    flowAlias(id, { definition: {}, stored }),
  );
  if (builtIn) {
    const attributes = without(mapOf(shown.attributes), ...masked, ...SERVERS_ATTRIBUTES);
    const usual = { ...builtIn, attributes: without(mapOf(builtIn.attributes), ...SERVERS_ATTRIBUTES) };
    const record = without(shown, "secret", "authorizationSettings", "authorizationServicesEnabled");
    return { clientId, ...beyond(usual, { ...record, attributes, authenticationFlowBindingOverrides }) };
  }
  const unsaid = [
    "clientScopesBehavior",
    "redirectUris",
    "adminUrl",
    "directAccessGrantsEnabled",
    "protocolMappers",
    "authenticationFlowBindingOverrides",
  ];
  return {
    clientId,
    publicClient,
    ...without(inCamelCase(gathered), ...unsaid),
    ...withoutEmpty({
      directAccessGrantsEnabled: directAccessGrantsEnabled || undefined,
      adminUrl: exported.adminUrl,
      redirectUris: sortedSet(exported.redirectUris ?? []),
      authenticationFlowBindingOverrides,
      protocolMappers: mappersOf(exported.protocolMappers),
      authorizationSettings: exported.authorizationSettings && authorizationOf(exported.authorizationSettings as Loose),
    }),
  };
}

/** The entries for the holders whose mappings are not a new realm's. */
export function gatherScopeMappings({ stored, initial }: Gathering): Loose {
  const [held, usual] = [scopeMappingsIn(stored.record), scopeMappingsIn(initial.record)];
  const scopeMappings: Loose[] = [];
  const clientScopeMappings: Record<string, Loose[]> = {};
  for (const holder of ["client", "clientScope"] as const) {
    const existing = holder === "client" ? stored.clients : stored.scopes;
    for (const name of sortedSet(existing.keys())) {
      const [now, first] = [held[holder].get(name), usual[holder].get(name)];
      const entry = (roles: unknown): Loose => ({ [holder]: name, roles: textsIn(roles).sort() });
      if (!isSame(now?.realmRoles, first?.realmRoles)) scopeMappings.push(entry(now?.realmRoles));
      for (const clientId of Object.keys({ ...now?.clientRoles, ...first?.clientRoles }))
        if (!isSame(now?.clientRoles[clientId], first?.clientRoles[clientId]))
          clientScopeMappings[clientId] = [...(clientScopeMappings[clientId] ?? []), entry(now?.clientRoles[clientId])];
    }
  }
  return {
    scopeMappings,
    clientScopeMappings: Object.fromEntries(sortedBy(Object.entries(clientScopeMappings), ([clientId]) => clientId)),
  };
}

/** The service accounts that have more, or less, than the server gives one. */
export function gatherAccounts({ stored }: Gathering): Loose[] {
  const accounts = sortedBy(stored.accounts, ([clientId]) => clientId).filter(([, account]) =>
    isManagedAccount(account),
  );
  return accounts.flatMap(([clientId, account]) => {
    const realmRoles = textsIn(account.realmRoles).sort();
    const clientRoles = mapValues(account.clientRoles, (names, owner) =>
      textsIn(names).filter((name) => owner !== clientId || name !== "uma_protection"),
    );
    const own = {
      ...(!isSame(realmRoles, [stored.defaultRole]) && { realmRoles }),
      ...mapOf(canonical({ clientRoles, ...accountDetails(account) })),
    };
    return isEmpty(own) ? [] : { serviceAccountClientId: clientId, ...own };
  });
}

/** What turns `base` into `record`. Attributes merge, and all other values are exact. */
function beyond(base: Loose, record: Loose): Loose {
  const keys = sortedSet(Object.keys({ ...base, ...record })).filter(
    (key) => key !== "id" && !isSame(base[key] || undefined, record[key] || undefined),
  );
  const settled = (key: string): unknown => {
    const [usual, value] = [base[key], record[key]];
    if (key === "protocolMappers") return mappersOf(value);
    if (key === "attributes") {
      const names = sortedSet(Object.keys({ ...mapOf(usual), ...mapOf(value) })).filter(
        (name) => !isSame(mapOf(usual)[name], mapOf(value)[name]),
      );
      return Object.fromEntries(names.map((name) => [name, mapOf(value)[name] ?? ""]));
    }
    return canonical(value ?? (Array.isArray(usual) ? [] : ""));
  };
  return Object.fromEntries(keys.map((key) => [key, settled(key)]));
}

function mappersOf(mappers: unknown): Loose[] {
  return sortedBy(mapsIn(mappers), ({ name }) => String(name)).map(({ name, protocol, protocolMapper, config }) =>
    withoutUndefined({ name, protocol, protocolMapper, config: isEmpty(config) ? undefined : canonical(config, true) }),
  );
}
