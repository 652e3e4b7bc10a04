import { changedKeys, gatheredMappers, maskedIn } from "../../../lib/export/gathering.js";
import { isAdminClient } from "../../../lib/export/new-realm.js";
import { inCamelCase, isSame, type JsonMap, mapOf, mapValues, textsIn, without } from "../../../lib/export/records.js";
import type { Gathering } from "../../../lib/export/section.js";
import type { Client } from "../../../lib/keycloak/clients.js";
import { sortedBy, sortedSet, withoutEmpty, withSortedKeys } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import { initialClient, SERVERS_ATTRIBUTES, table } from "../fields.js";
import { skipChangedAdminRoles } from "./admin-clients.js";
import { clients, flowAliases } from "./entries.js";

/** A definition has these in another form than a task, or has other defaults for them. */
const GATHERED_HERE = [
  "clientScopesBehavior",
  "redirectUris",
  "adminUrl",
  "directAccessGrantsEnabled",
  "protocolMappers",
  "authenticationFlowBindingOverrides",
];

export async function gatherClients(gathering: Gathering): Promise<JsonMap[]> {
  const { stored } = gathering;
  skipChangedAdminRoles(gathering);
  const managed = sortedBy(stored.clients.values(), ({ clientId }) => String(clientId)).filter(
    (one) => !isAdminClient(one, stored.name),
  );
  const gathered = await concurrently(managed, (client) => gatherClient(client as unknown as Client, gathering));
  return gathered.filter((one) => Object.keys(one).length > 1);
}

async function gatherClient(exported: Client, gathering: Gathering): Promise<JsonMap> {
  const { stored, initial, secrets } = gathering;
  const { clientId, protocol, publicClient = false, directAccessGrantsEnabled } = exported;
  const masked = maskedIn(table.withoutSecrets(exported).attributes);
  const usesSecret =
    !exported.bearerOnly && protocol !== "saml" && /secret/.test(exported.clientAuthenticatorType ?? "");
  if (exported.secret && usesSecret) secrets.push(`clients[${clientId}].secret`);
  secrets.push(
    ...masked.filter((key) => key !== "client.secret.rotated").map((key) => `clients[${clientId}].attributes.${key}`),
  );
  const authenticationFlowBindingOverrides = mapValues(
    exported.authenticationFlowBindingOverrides,
    flowAliases(stored.record),
  );

  const builtIn = initial.clients.get(clientId);
  if (builtIn) {
    const attributes = without({ ...exported.attributes }, ...masked, ...SERVERS_ATTRIBUTES);
    const usual = { ...builtIn, attributes: without(mapOf(builtIn.attributes), ...SERVERS_ATTRIBUTES) };
    const record = without(
      { ...exported },
      "secret",
      "registrationAccessToken",
      "authorizationSettings",
      "authorizationServicesEnabled",
    );
    return { clientId, ...changedKeys(usual, { ...record, attributes, authenticationFlowBindingOverrides }) };
  }
  // An imported client may lack attributes that the server gives a new one. Empty text removes them.
  const blanks = mapValues(initialClient(protocol).attributes, () => "");
  const client = { ...exported, attributes: { ...blanks, ...exported.attributes } };
  const { gathered } = await clients.gather(gathering, { clientId }, { client, scopeMappings: [], accountRoles: [] });
  return {
    clientId,
    publicClient,
    ...without(inCamelCase(gathered), ...GATHERED_HERE),
    ...withoutEmpty({
      directAccessGrantsEnabled: directAccessGrantsEnabled || undefined,
      adminUrl: exported.adminUrl,
      redirectUris: sortedSet(exported.redirectUris ?? []),
      authenticationFlowBindingOverrides,
      protocolMappers: gatheredMappers(exported.protocolMappers),
    }),
  };
}

/** The entries for the clients and scopes whose mappings are not a new realm's. */
export function gatherScopeMappings({ stored, initial }: Gathering): JsonMap {
  const scopeMappings: JsonMap[] = [];
  const clientScopeMappings: Record<string, JsonMap[]> = {};
  for (const holder of ["client", "clientScope"] as const) {
    const existing = holder === "client" ? stored.clients : stored.scopes;
    for (const name of sortedSet(existing.keys())) {
      const [now, first] = [stored, initial].map((realm) => realm.scopeMappings(holder).get(name));
      const entry = (roles: unknown): JsonMap => ({ [holder]: name, roles: textsIn(roles).sort() });
      if (!isSame(now?.realmRoles, first?.realmRoles)) scopeMappings.push(entry(now?.realmRoles));
      for (const clientId of Object.keys({ ...now?.clientRoles, ...first?.clientRoles }))
        if (!isSame(now?.clientRoles[clientId], first?.clientRoles[clientId]))
          clientScopeMappings[clientId] = [...(clientScopeMappings[clientId] ?? []), entry(now?.clientRoles[clientId])];
    }
  }
  return {
    scopeMappings,
    clientScopeMappings: withSortedKeys(clientScopeMappings),
  };
}
