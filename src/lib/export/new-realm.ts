// What the server gives every realm. build/record-new-realm.ts records new-realm.json from a server.

import { isClientOfRealm } from "../parts/built-in-roles.js";
import type { Address } from "../reconcile/change.js";
import { precedes } from "../util/version.js";
import recorded from "./new-realm.json" with { type: "json" };
import { type JsonMap, mapOf, mapsIn } from "./records.js";

/** The keys of an export that hold its objects, in the order of a gathered definition. The others are settings. */
export const OBJECT_KEYS = [
  ...["roles", "groups", "clientScopes", "clients", "scopeMappings", "clientScopeMappings", "users"],
  ...["authenticationFlows", "authenticatorConfig", "requiredActions", "identityProviders", "identityProviderMappers"],
  ...["organizations", "components", "userProfile", "adminPermissions"],
];

/** The version whose new realm is recorded. A definition leaves out that version's defaults. */
export const DEFAULTS_VERSION = "26.7";

/** The built-in objects that an older server or its export lacks, each with the version that brought it. */
const ADDED_IN = new Map([
  ["key hmac-generated-hs512", "24.0"],
  ["client registration policy Allowed Registration Web Origins (anonymous)", "26.5"],
  ["client registration policy Allowed Registration Web Origins (authenticated)", "26.5"],
  ["client scope service_account", "26.1"],
  ["client scope AuthnContextClassRef", "26.7"],
]);

/** Why the definition's version of an admin client or role is skipped. */
export const SERVERS_OWN = "only the server changes its admin clients, roles and permissions.";

/** A new realm's export, without ids. */
export function newRealm(name: string): JsonMap {
  const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);
  const text = JSON.stringify(recorded)
    .replaceAll("default-roles-{realm}", () => `default-roles-${inJson(name.toLowerCase())}`)
    .replaceAll("{realm}", () => inJson(name));
  return JSON.parse(text);
}

/** The clients that hold the server's admin roles and permissions, which it lets nobody change. Master has one for each realm. */
export function isAdminClient(client: JsonMap, realm: unknown): boolean {
  const { clientId } = client;
  return clientId === "realm-management" || clientId === "admin-permissions" || isClientOfRealm(client, realm);
}

/** The server also turns an admin client's authorization on by itself, which grants nothing until it has a policy. */
export function hasPermissions({ authorizationSettings }: JsonMap = {}): boolean {
  return mapsIn(mapOf(authorizationSettings).policies).length > 0;
}

/** Whether the server that made this export gives no realm that built-in object. */
export function isTooNewFor({ keycloakVersion }: JsonMap, { kind, name }: Address): boolean {
  return precedes(keycloakVersion, ADDED_IN.get(`${kind} ${name}`));
}
