// The clients of an export, with their service accounts and all scope mappings, from ordinary reads.
import { exportedAccount } from "../../../lib/export/accounts.js";
import type { JsonMap } from "../../../lib/export/records.js";
import type { Holder } from "../../../lib/export/scope-mappings.js";
import type { Client } from "../../../lib/keycloak/clients.js";
import type { Context } from "../../../lib/reconcile/kind.js";
import { groupBy, mapValues, withoutEmpty } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import { isVaultReference, MASK } from "../../../lib/util/masks.js";

const ROTATED_SECRET = "client.secret.rotated";

export async function readClients(context: Context): Promise<JsonMap> {
  const clients = await context.view.clients.all();
  const withAccounts = clients.filter((one) => one.serviceAccountsEnabled && !one.publicClient && !one.bearerOnly);
  const [mappings, accounts] = await Promise.all([
    readScopeMappings(context, clients),
    concurrently(withAccounts, (client) => readAccount(context, client)),
  ]);
  return { clients: clients.map(asExported), ...mappings, users: accounts.flat() };
}

/** The list of clients has the secrets that an export masks. */
function asExported({ access, ...client }: Client): Client {
  const masked = (secret: string): string => (isVaultReference(secret) ? secret : MASK);
  const { secret, attributes = {} } = client;
  return {
    ...client,
    ...(secret !== undefined && { secret: masked(secret) }),
    attributes: mapValues(attributes, (text, key) => (key === ROTATED_SECRET ? masked(text) : text)),
  };
}

async function readAccount({ api, view }: Context, client: Client): Promise<JsonMap[]> {
  const [user, providers] = await Promise.all([api.users.serviceAccountOf(client), view.identityProviders.all()]);
  if (!user) return [];
  const [account, federatedIdentities] = await Promise.all([
    exportedAccount(api, user),
    providers.length > 0 ? api.identityLinks.list(user) : [],
  ]);
  return [{ ...account, ...withoutEmpty({ federatedIdentities }), serviceAccountClientId: client.clientId }];
}

/** The server tells them for one client or scope at a time. An export lists them by the roles' owner. */
async function readScopeMappings({ api, view }: Context, clients: Client[]): Promise<JsonMap> {
  const holders: { holder: Holder; id: string; name: string }[] = [
    ...clients.map(({ id, clientId }) => ({ holder: "client" as const, id, name: clientId })),
    ...(await view.clientScopes.all()).map(({ id, name }) => ({ holder: "clientScope" as const, id, name })),
  ];
  const lists = await concurrently(holders, async ({ holder, id, name }) => {
    const roles = await api.scopeMappingsOf(`${holder}s`).list(id);
    return [...groupBy(roles, ({ client }) => client?.clientId ?? "")].map(([owner, own]) => ({
      owner,
      entry: { [holder]: name, roles: own.map((role) => role.name) },
    }));
  });
  const byOwner = Object.fromEntries(groupBy(lists.flat(), ({ owner }) => owner));
  const { "": scopeMappings, ...clientScopeMappings } = mapValues(byOwner, (own) => own.map(({ entry }) => entry));
  return withoutEmpty({ scopeMappings, clientScopeMappings });
}
