// What the server gives every realm. build/record-new-realm.ts records new-realm.json from a server.
import { isClientOfRealm } from "../parts/built-in-roles.js";
import recorded from "./new-realm.json" with { type: "json" };
import { type Loose, mapsIn } from "./records.js";

export { FEDERATION_TYPE } from "../keycloak/federations.js";

export const PROFILE_TYPE = "org.keycloak.userprofile.UserProfileProvider";

const CLIENTS = new Set<unknown>(mapsIn(recorded.clients).map(({ clientId }) => clientId));

/** A new realm's export, without ids. */
export function newRealm(name: string): Loose {
  const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);
  const text = JSON.stringify(recorded)
    .replaceAll("default-roles-{realm}", () => `default-roles-${inJson(name.toLowerCase())}`)
    .replaceAll("{realm}", () => inJson(name));
  return JSON.parse(text);
}

export function isBuiltInClient(clientId: unknown): boolean {
  return CLIENTS.has(clientId);
}

/** The clients that hold the server's admin roles and permissions, which it lets nobody change. Master has one for each realm. */
export function isAdminClient(client: Loose, realm: unknown): boolean {
  const { clientId } = client;
  return clientId === "realm-management" || clientId === "admin-permissions" || isClientOfRealm(client, realm);
}
