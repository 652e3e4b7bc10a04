// What `exact` makes of the keys that a definition's clients omit.

import { exactMap, exactMappers, warnOfUnrestored, withBuiltIns } from "../../../lib/export/defaults.js";
import { isAdminClient } from "../../../lib/export/new-realm.js";
import { byKey, type JsonMap, mapOf, mapsIn, textsIn, without } from "../../../lib/export/records.js";
import { scopeMappingEntries, scopeMappingsIn } from "../../../lib/export/scope-mappings.js";
import type { DefinitionContext } from "../../../lib/export/section.js";
import { SCOPE_TYPES } from "../../../lib/keycloak/client-scopes.js";
import type { ClientFields } from "../../../lib/keycloak/clients.js";
import { derivedFields, initialClient, table } from "../fields.js";
import { AS_IMPORTED } from "./entries.js";

const SCOPE_LISTS = { default: "defaultClientScopes", optional: "optionalClientScopes" } as const;
/** The server generates these for a SAML client. */
const GENERATED = ["saml.signing.certificate", "saml.artifact.binding.identifier"];

export async function fillClientDefaults(context: DefinitionContext): Promise<void> {
  const { definition, stored, initial, isExact, isAbsent } = context;
  if (isExact("clients")) {
    const existingScopes = (names: unknown): string[] =>
      textsIn(names).filter((name) => !isAbsent({ kind: "client scope", name }));
    const builtIns = [...initial.clients].flatMap(([clientId, client]): [string, JsonMap][] => {
      const own = without(client, "notBefore");
      for (const key of Object.values(SCOPE_LISTS)) own[key] = existingScopes(client[key]);
      return isAdminClient(client, stored.name) ? [] : [[clientId, own]];
    });
    definition.clients = withBuiltIns(
      definition.clients,
      new Map(builtIns),
      { kind: "client", nameKey: "clientId" },
      context,
    );
    for (const client of mapsIn(definition.clients)) await fillClient(client, context);
  }
  addBuiltInScopeMappings(context);
}

/** A secret or a key that the definition lacks is generated anew. */
export function warnOfNewSecrets(context: DefinitionContext): void {
  const { view, stored, isExact } = context;
  const renewed = view.clients.toBeWritten.filter(
    ({ clientId, publicClient, bearerOnly, secret, protocol, attributes }) => {
      const before = stored.clients.get(clientId);
      if (protocol === "saml") return !before && !attributes?.["saml.signing.certificate"];
      return !publicClient && !bearerOnly && !secret && (!before || before.publicClient);
    },
  );
  warnOfUnrestored(
    context,
    isExact("clients") ? renewed.map(({ clientId }) => ({ kind: "client", name: clientId })) : [],
    "its secret or signing key, which the server generates anew. Give it in the definition to keep applications working.",
  );
}

async function fillClient(client: JsonMap, { stored, initial, own, view }: DefinitionContext): Promise<void> {
  const held = stored.clients.get(String(client.clientId));
  const isBuiltIn = initial.clients.has(String(client.clientId));
  // The server gives these attributes to any new client but its own.
  if (!held && isBuiltIn) client.attributes = exactMap(client.attributes, table.initial.attributes);
  if (!held) return;
  if (client.authorizationSettings) client.authorizationServicesEnabled ??= true;
  if (client.authorizationServicesEnabled) client.serviceAccountsEnabled ??= true;
  if (client.clientId === own?.clientId) keepLogin(client, held, own?.username);

  const given = { ...AS_IMPORTED, ...client } as ClientFields;
  const { protocol = "openid-connect" } = given;
  const base = { ...initialClient(protocol), ...derivedFields(given), ...AS_IMPORTED };
  // A built-in client has only the attributes of its own that `withBuiltIns` gave it.
  if (isBuiltIn) base.attributes = {};
  const resettable = {
    ...held,
    attributes: without(mapOf(held.attributes), ...(protocol === "saml" ? GENERATED : [])),
  };
  // A default that the client has already would only be more to plan.
  for (const [key, value] of Object.entries(table.withDefaults(client, resettable, base)))
    if (key in client || value !== held[key]) client[key] = value;
  client.protocolMappers = exactMappers(client.protocolMappers);
  client.authenticationFlowBindingOverrides ??= {};

  const ofRealm = await view.defaultScopes.afterRun();
  const listed = Object.values(SCOPE_LISTS).flatMap((key) => textsIn(client[key]));
  for (const type of SCOPE_TYPES)
    client[SCOPE_LISTS[type]] ??= ofRealm[type].flatMap((scope) =>
      scope.protocol === protocol && !listed.includes(scope.name) ? scope.name : [],
    );
}

/** What the task's own login needs stays as it is, unless the definition says otherwise. */
function keepLogin(client: JsonMap, held: JsonMap, username = "service-account-"): void {
  const grant = username.startsWith("service-account-") ? "serviceAccountsEnabled" : "directAccessGrantsEnabled";
  for (const key of [grant, "publicClient", "clientAuthenticatorType"]) client[key] ??= held[key];
  const keys = Object.entries(mapOf(held.attributes)).filter(([key]) =>
    /^(jwt\.credential|x509|jwks|use\.jwks)\./.test(key),
  );
  if (held.clientAuthenticatorType !== "client-secret")
    client.attributes = { ...Object.fromEntries(keys), ...mapOf(client.attributes) };
}

/** For each built-in client and scope that is made exact, the lists of a new realm that the definition does not give. */
function addBuiltInScopeMappings({ definition, initial, isExact, isAbsent }: DefinitionContext): void {
  for (const { record, owner } of scopeMappingEntries(initial.record)) {
    const [holder, word, list, nameKey] = record.client
      ? (["client", "clients", definition.clients, "clientId"] as const)
      : (["clientScope", "client_scopes", definition.clientScopes, "name"] as const);
    const name = String(record[holder]);
    if (!isExact(word) || !byKey(list, nameKey).has(name)) continue;
    const given = scopeMappingsIn(definition, holder).get(name);
    const roles = textsIn(record.roles).filter((role) => !isAbsent({ kind: "role", name: role, client: owner }));
    if ((owner ? given?.clientRoles[owner] : given?.realmRoles) || roles.length === 0) continue;
    const ofClients = mapOf(definition.clientScopeMappings);
    if (owner)
      definition.clientScopeMappings = { ...ofClients, [owner]: [...mapsIn(ofClients[owner]), { ...record, roles }] };
    else definition.scopeMappings = [...mapsIn(definition.scopeMappings), { ...record, roles }];
  }
}
