// Makes the clients of an export fit this realm and server.

import { exportedAccount } from "../../../lib/export/accounts.js";
import { type JsonMap, mapOf, mapsIn, mapTexts, mapValues } from "../../../lib/export/records.js";
import type { DefinitionContext } from "../../../lib/export/section.js";
import type { Client } from "../../../lib/keycloak/clients.js";
import type { Context } from "../../../lib/reconcile/kind.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import { initialClient } from "../fields.js";
import { setAsideAdminClients } from "./admin-clients.js";

export function adaptClients(context: DefinitionContext): void {
  moveBuiltInUrls(context);
  omitProtocolDefaults(context);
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

/** An import gives a client only what it lists. Empty text removes an attribute that the server would add. */
function omitProtocolDefaults({ definition, stored, initial, isExact }: DefinitionContext): void {
  for (const client of "keycloakVersion" in definition ? mapsIn(definition.clients) : []) {
    const clientId = String(client.clientId);
    if (initial.clients.has(clientId) || (stored.clients.has(clientId) && !isExact("clients"))) continue;
    const added = initialClient(client.protocol as string | undefined).attributes;
    client.frontchannelLogout ??= false;
    if (client.defaultClientScopes) client.optionalClientScopes ??= [];
    if (client.optionalClientScopes) client.defaultClientScopes ??= [];
    client.attributes = { ...mapValues(added, () => ""), ...mapOf(client.attributes) };
  }
}
