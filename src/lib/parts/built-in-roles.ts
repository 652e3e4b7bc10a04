// The roles, and their clients, that the server creates by itself.
import type { RoleName } from "../keycloak/roles.js";

export const DEFAULT_ROLE_PREFIX = "default-roles-";
/** The server gives a client this role when its authorization is turned on. */
export const PROTECTION_ROLE = "uma_protection";

const REALM_ROLES = ["offline_access", "uma_authorization"];
export const BUILT_IN_CLIENTS = [
  "account",
  "account-console",
  "admin-cli",
  "broker",
  "realm-management",
  "security-admin-console",
];
const CLIENTS = [...BUILT_IN_CLIENTS.filter((clientId) => clientId !== "realm-management"), "admin-permissions"];

/** The client that holds a realm's admin roles. Master has one for each realm, and the server tells them by name. */
export function isAdminClientId(clientId: string, realm: string): boolean {
  return realm === "master" ? clientId.endsWith("-realm") : clientId === "realm-management";
}

/** The client that master has for one of the realms, as opposed to a user's own with such a name. */
export function isClientOfRealm(
  { clientId, bearerOnly }: { clientId?: unknown; bearerOnly?: unknown },
  realm: unknown,
): boolean {
  return realm === "master" && isAdminClientId(String(clientId), realm) && Boolean(bearerOnly);
}

/** The server lets nobody create, change or delete these, and hands them out only to those who hold them. */
export function isAdminRole({ name, client }: RoleName, realm: string): boolean {
  if (client) return isAdminClientId(client.clientId, realm);
  return realm === "master" && (name === "admin" || name === "create-realm");
}

export function isBuiltInRole(role: RoleName, realm: string): boolean {
  const { name, client } = role;
  if (isAdminRole(role, realm)) return true;
  if (client) return name === PROTECTION_ROLE || CLIENTS.includes(client.clientId);
  return REALM_ROLES.includes(name) || name.startsWith(DEFAULT_ROLE_PREFIX);
}
