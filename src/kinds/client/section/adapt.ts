// Makes the clients of an export fit this realm and server.

import { exportedAccount } from "../../../lib/export/accounts.js";
import { isAdminClient, SERVERS_OWN } from "../../../lib/export/new-realm.js";
import { isSame, type JsonMap, mapOf, mapsIn, mapTexts, without } from "../../../lib/export/records.js";
import type { DefinitionContext } from "../../../lib/export/section.js";
import type { Client } from "../../../lib/keycloak/clients.js";
import type { Context } from "../../../lib/reconcile/kind.js";
import { concurrently } from "../../../lib/util/concurrently.js";

export function adaptClients(context: DefinitionContext): void {
  moveBuiltInUrls(context);
  setAsideAdminClients(context);
}

/** An export leaves out the service account of a bearer-only client. */
export async function addBearerOnlyAccounts({ api }: Context, exported: JsonMap): Promise<void> {
  const owners = mapsIn(exported.clients).filter((client) => client.bearerOnly && client.serviceAccountsEnabled);
  const accounts = await concurrently(owners, async (client) => {
    const user = await api.users.serviceAccountOf(client as unknown as Client);
    return user ? { ...(await exportedAccount(api, user)), serviceAccountClientId: client.clientId } : [];
  });
  exported.users = [...mapsIn(exported.users), ...accounts.flat()];
}

/** The URLs of built-in clients hold the name of the realm that was exported. */
function moveBuiltInUrls({ definition, stored, initial }: DefinitionContext): void {
  const oldName = String(definition.realm ?? stored.name);
  if (oldName === stored.name) return;
  const move = (url: string): string =>
    url.replace(/^\/(realms|admin)\/([^/]+)\//, (whole, area: string, name: string) =>
      [oldName, encodeURIComponent(oldName)].includes(name) ? `/${area}/${encodeURIComponent(stored.name)}/` : whole,
    );
  for (const client of mapsIn(definition.clients).filter(({ clientId }) => initial.clients.has(String(clientId))))
    for (const key of ["baseUrl", "redirectUris"].filter((one) => client[one]))
      client[key] = mapTexts(client[key], move);
}

/** Takes them out of the definition with their roles, and names those that differ from the server's. */
function setAsideAdminClients({ definition, stored, skipped }: DefinitionContext): void {
  const isAdmin = (client: unknown): boolean => isAdminClient(mapOf(client), definition.realm ?? stored.name);
  const adminClients = mapsIn(definition.clients).filter(isAdmin);
  for (const client of adminClients) {
    const name = String(client.clientId);
    const differs = Object.keys(without(client, "id", "secret")).some(
      (key) => !isSame(client[key] || undefined, stored.clients.get(name)?.[key] || undefined),
    );
    if (differs) skipped.push({ kind: "admin client", name, reason: SERVERS_OWN });
  }
  // The other clients keep their places, which mistakes name.
  if (Array.isArray(definition.clients))
    definition.clients = definition.clients.map((one) => (isAdmin(one) ? null : one));

  const clientRoles = mapOf(mapOf(definition.roles).client);
  for (const clientId of ["realm-management", ...adminClients.map((client) => String(client.clientId))]) {
    for (const role of mapsIn(clientRoles[clientId])) {
      const other = stored.rolesIn(clientId).get(String(role.name));
      if (!other || (role.composites && !isSame(role.composites, other.composites)))
        skipped.push({ kind: "admin role", name: `${clientId}: ${role.name}`, reason: SERVERS_OWN });
    }
    delete clientRoles[clientId];
  }
}
