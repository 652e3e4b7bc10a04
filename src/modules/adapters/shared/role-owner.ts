// The realm, or the one client, whose roles an adapter's task is about.

import type { Client } from "../../../lib/keycloak/clients.js";
import type { RoleLists } from "../../../lib/parts/role-lists.js";
import type { Context } from "../../../lib/reconcile/kind.js";

/** Without a client, it is the realm. */
export interface RoleOwner {
  client?: Client;
}

/** Undefined once it has reported that the client is missing. `option` is the one that gives `clientId`. */
export async function findRoleOwner(
  { api, view, report }: Context,
  option: string,
  clientId: string | undefined,
  cid?: string,
): Promise<RoleOwner | undefined> {
  if (cid !== undefined) {
    const client = await api.clients.findById(cid);
    if (client) view.clients.remember(client);
    else report.missing("cid", `no client has the id '${cid}'.`);
    return client && { client };
  }
  if (clientId === undefined) return {};
  const client = await view.clients.find(clientId);
  if (!client) report.missing(option, await view.clients.whyMissing(clientId));
  return client && { client };
}

export function describeOwner({ client }: RoleOwner): string {
  return client ? `client '${client.clientId}'` : "the realm";
}

/** The options with which a kind adds or removes just these roles. */
export function asRoleLists({ client }: RoleOwner, names: string[], state: "present" | "absent"): RoleLists {
  const entries = names.map((name) => ({ name, state }));
  return client ? { client_roles: { [client.clientId]: entries } } : { realm_roles: entries };
}
