// The roles of an export, from ordinary reads.
import type { JsonMap } from "../../lib/export/records.js";
import type { Client } from "../../lib/keycloak/clients.js";
import { type RoleRecord, roleOf } from "../../lib/keycloak/roles.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { groupBy, indexBy, mapValues, withoutEmpty } from "../../lib/util/collections.js";
import { concurrently } from "../../lib/util/concurrently.js";

export async function readAllRoles({ api, view }: Context): Promise<JsonMap> {
  const [realm, clients] = await Promise.all([api.roles.recordsAtOnce(), view.clients.all()]);
  const ofClients = await concurrently(
    clients,
    async (client): Promise<[string, RoleRecord[]]> => [client.clientId, await api.roles.recordsAtOnce(client)],
  );
  const clientsById = indexBy(clients, ({ id }) => id);
  const compositeRoles = [...realm, ...ofClients.flatMap(([, roles]) => roles)].filter(({ composite }) => composite);
  await concurrently(compositeRoles, async (role) => {
    const held = await api.roles.composites(roleOf(role, clientsById.get(String(role.containerId))));
    role.composites = namesByOwner(held, clientsById);
  });
  return { roles: { realm, client: Object.fromEntries(ofClients) } };
}

function namesByOwner(roles: RoleRecord[], clientsById: Map<string, Client>): RoleRecord["composites"] {
  const ownerOf = ({ clientRole, containerId = "" }: RoleRecord): string =>
    clientRole ? (clientsById.get(containerId)?.clientId ?? containerId) : "";
  const byOwner = Object.fromEntries(groupBy(roles, ownerOf));
  const { "": realm, ...client } = mapValues(byOwner, (own) => own.map(({ name }) => name));
  return withoutEmpty({ realm, client });
}
