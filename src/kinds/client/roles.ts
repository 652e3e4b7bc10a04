// A client's scope mappings, and the roles of its service account.

import { accountHolder, DEFAULTS } from "../../lib/effects/holdings/holder.js";
import { grantsIn, planGrants, planScopeGrants } from "../../lib/effects/holdings/planning.js";
import type { Client, ClientFields } from "../../lib/keycloak/clients.js";
import type { Role } from "../../lib/keycloak/roles.js";
import { DEFAULT_ROLE_PREFIX, PROTECTION_ROLE } from "../../lib/parts/built-in-roles.js";
import { type RoleStep, roleSteps } from "../../lib/parts/role-lists.js";
import { prunedKinds } from "../../lib/schema/common.js";
import { type Context, PRUNABLE } from "./schema.js";

/** The roles are read only for a task that needs them. */
export interface Current {
  client?: Client;
  scopeMappings: Role[];
  accountRoles: Role[];
}

export interface RoleSteps {
  ofScope: RoleStep[];
  ofAccount: RoleStep[];
}

export async function planRoles(
  context: Context,
  { client, scopeMappings, accountRoles }: Current,
  after: ClientFields,
): Promise<RoleSteps> {
  const { options, api, view, report } = context;
  const { clientId: owner = "" } = after;
  const pruned = prunedKinds(options.prune, PRUNABLE);
  const stored = async (): Promise<Client> => client ?? view.clients.get(owner);
  if (options.service_account_roles && !after.serviceAccountsEnabled)
    report.refuse("service_account_roles", "needs service_accounts_enabled: true.");
  if (options.scope_mappings && after.fullScopeAllowed)
    report.warn("scope_mappings", "they have no effect while full_scope_allowed is on.");
  if (options.scope_mappings || options.service_account_roles) await planOwnRoles(context, client, after);
  const underNewId = (role: Role): Role =>
    role.client && role.client.id === client?.id ? { ...role, client: { ...role.client, clientId: owner } } : role;
  const ofScope = await roleSteps(context, {
    at: { kind: "client", name: owner },
    option: "scope_mappings",
    kind: "scope_mapping",
    declared: options.scope_mappings,
    held: scopeMappings.map(underNewId),
    prunes: () => pruned.includes("scope_mappings"),
    write: async (action, roles) => api.scopeMappingsOf("clients").change((await stored()).id, action, roles),
  });
  const ofAccount = await roleSteps(context, {
    at: { kind: "client", name: owner },
    option: "service_account_roles",
    kind: "service_account_role",
    declared: options.service_account_roles,
    held: accountRoles.map(underNewId),
    prunes: (role) => pruned.includes("service_account_roles") && !isGivenByServer(role),
    async write(action, roles) {
      const account = await api.users.serviceAccountOf(await stored());
      if (account) await api.roles.changeHeld(account, action, roles);
    },
  });
  planAccountGrants(context, client, after, ofAccount);
  // With full scope, tokens have every role already.
  if (!after.fullScopeAllowed && !client?.fullScopeAllowed)
    planScopeGrants(context, { kind: "client", name: owner }, !client, scopeMappings.map(underNewId), ofScope);
  return { ofScope, ofAccount };
}

function planAccountGrants(context: Context, client: Client | undefined, after: ClientFields, steps: RoleStep[]): void {
  const { clientId = "", serviceAccountsEnabled: willExist } = after;
  const existed = client?.serviceAccountsEnabled;
  const change = { at: { kind: "client", name: clientId }, holder: accountHolder(client?.clientId ?? clientId) };
  if (existed) planGrants(context, { ...change, fate: willExist ? "updated" : "deleted", ...grantsIn(steps) });
  else if (willExist) planGrants(context, { ...change, fate: "created", ...grantsIn(steps), inherited: [DEFAULTS] });
}

/** A task may name the client's own roles by the id that it is about to get. */
async function planOwnRoles({ view }: Context, client: Client | undefined, after: ClientFields): Promise<void> {
  const { clientId = "", authorizationServicesEnabled } = after;
  const renamed = client && client.clientId !== clientId ? await view.roles(client.clientId).all() : [];
  const names = [
    ...renamed.map(({ name }) => name),
    ...(authorizationServicesEnabled && !client?.authorizationServicesEnabled ? [PROTECTION_ROLE] : []),
  ];
  view.clients.planPresent(clientId);
  for (const name of names) view.roles(clientId).planPresent(name);
}

/** Every account gets the realm's default role, and that of a client with authorization also `uma_protection`. */
export function isGivenByServer({ name, client }: Role): boolean {
  return client ? name === PROTECTION_ROLE : name.startsWith(DEFAULT_ROLE_PREFIX);
}
