// The client that the task logs in through, and whether its tokens keep their admin roles.

import type { ClientScopeFields } from "../keycloak/client-scopes.js";
import type { Client, ClientFields } from "../keycloak/clients.js";
import type { Role, RoleName } from "../keycloak/roles.js";
import { unlessFailed, unlessForbidden } from "../keycloak/statuses.js";
import type { Context } from "../reconcile/kind.js";
import { locksOut } from "../reconcile/risk.js";
import { type RoleStep, rolesAfter } from "./role-lists.js";

type Holder = "clients" | "clientScopes";

const OUT_OF_SCOPE =
  "later tasks will be locked out, since its scope no longer has the role manage-clients. It needs full_scope_allowed, or the admin roles in scope_mappings.";
const UNLISTED =
  "its tokens will no longer list roles, which can lock later tasks out. Keep its default scope 'roles', with that scope's mappers.";

/** Undefined if the task logs in to another realm than it manages. */
export async function ownClientId({ api, options }: Context): Promise<string | undefined> {
  const { realm, clientId } = await api.identity();
  return realm === options.realm ? clientId : undefined;
}

export function warnOfLockout({ report }: Context, path: string, clientId: string, consequence: string): void {
  // Advice may follow the sentence that tells the effect.
  const [effect] = consequence.split(/(?<=\.) /);
  const reason = `The task logs in through client '${clientId}', and ${effect}`;
  report.mark([locksOut({ kind: "client", name: clientId }, reason)]);
  report.warn(path, `the task logs in through client '${clientId}', and ${consequence}`);
}

/** For reading back what a run wrote, when that write may have locked it out. */
export function unlessLockedOut(readBack: () => Promise<void>): () => Promise<void> {
  return () => readBack().catch(unlessFailed);
}

/** Why the realm as planned so far takes the account's admin roles from the tokens of a client, if it does. */
export async function whyAdminRolesAreLost(
  context: Context,
  before: Client,
  after: Client,
): Promise<string | undefined> {
  const reason = await whyNoAdminRoles(context, after, "afterRun");
  return reason && reason !== (await whyNoAdminRoles(context, before, "find")) ? reason : undefined;
}

/** `read` chooses between the server's scopes and the planned ones. */
async function whyNoAdminRoles(
  context: Context,
  client: Client,
  read: "find" | "afterRun",
): Promise<string | undefined> {
  const { api, view } = context;
  const found = await Promise.all((client.defaultClientScopes ?? []).map((name) => view.clientScopes[read](name)));
  const scopes = found.flatMap((scope) => (scope?.protocol === "openid-connect" ? scope : []));
  const mappingsOf = async (holder: Holder, name: string, id?: string): Promise<RoleName[]> => {
    const held = id ? await api.scopeMappingsOf(holder).list(id) : [];
    return (read === "afterRun" && view.scopeMappingEdits.get(`${holder}/${name}`)?.(held)) || held;
  };
  if (!client.fullScopeAllowed) {
    const ofScopes = scopes.map(({ name, id }) => mappingsOf("clientScopes", name, id));
    const mapped = await Promise.all([mappingsOf("clients", client.clientId, client.id), ...ofScopes]);
    if (!(await canManageClients(context, mapped.flat()))) return OUT_OF_SCOPE;
  }
  // The server looks up the roles of a lightweight token by itself.
  const isLightweight = client.attributes?.["client.use.lightweight.access.token.enabled"] === "true";
  return isLightweight || [client, ...scopes].some(listsClientRoles) ? undefined : UNLISTED;
}

/** Whether the roles include manage-clients, without which no later task could undo a change to a client. */
export async function canManageClients({ api, view, options }: Context, roles: RoleName[]): Promise<boolean> {
  const adminClient = options.realm === "master" ? "master-realm" : "realm-management";
  const needed = await view.roles(adminClient).find("manage-clients").catch(unlessForbidden);
  const found = await Promise.all(
    roles.map(({ name, client }) => view.roles(client?.clientId).find(name).catch(unlessForbidden)),
  );
  const reached = new Map(found.flatMap((role) => (role ? [[role.id, role]] : [])));
  for (const role of reached.values()) {
    if (needed && reached.has(needed.id)) return true;
    for (const part of (await api.roles.composites(role).catch(unlessForbidden)) ?? [])
      if (part.composite || part.id === needed?.id) reached.set(String(part.id), part as Role);
  }
  return false;
}

/** `name` is the holder's on the server, if it is there. */
export function planScopeMappings({ view }: Context, holder: Holder, name: string, steps: RoleStep[]): void {
  view.scopeMappingEdits.set(`${holder}/${name}`, (held) => rolesAfter(held, steps));
}

function listsClientRoles({ protocolMappers = [] }: ClientFields | ClientScopeFields): boolean {
  return protocolMappers.some(
    ({ protocolMapper, config }) =>
      protocolMapper === "oidc-usermodel-client-role-mapper" && config?.["access.token.claim"] === "true",
  );
}
