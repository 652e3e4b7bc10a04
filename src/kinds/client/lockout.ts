// Changes to the task's own client after which the same login no longer works.

import type { Client, ClientFields } from "../../lib/keycloak/clients.js";
import type { Role } from "../../lib/keycloak/roles.js";
import {
  canManageClients,
  planScopeMappings,
  warnOfLockout,
  whyAdminRolesAreLost,
} from "../../lib/parts/own-client.js";
import { rolesAfter } from "../../lib/parts/role-lists.js";
import type { RoleSteps } from "./roles.js";
import type { Context } from "./schema.js";

export const LOCKED_OUT = "later tasks will no longer be able to.";

/** Warns of each cause, and tells whether there is any. */
export async function warnOfLockouts(
  context: Context,
  { before, after }: { before: Client; after: Client },
  accountRoles: Role[],
  steps: RoleSteps,
): Promise<boolean> {
  const { username = "service-account-" } = await context.api.identity();
  const isServiceAccount = before.serviceAccountsEnabled === true && username.startsWith("service-account-");
  const old = loginObstacles(before, before, isServiceAccount);
  const obstacles = loginObstacles(after, before, isServiceAccount).filter((option) => !old.includes(option));
  const causes = new Map(obstacles.map((option) => [option, LOCKED_OUT]));

  planScopeMappings(context, "clients", before.clientId, steps.ofScope);
  const lostRoles = causes.size === 0 && (await whyAdminRolesAreLost(context, before, after));
  if (lostRoles) causes.set("", lostRoles);

  const losesAccountRoles =
    isServiceAccount &&
    steps.ofAccount.length > 0 &&
    (await canManageClients(context, accountRoles)) &&
    !(await canManageClients(context, rolesAfter(accountRoles, steps.ofAccount)));
  if (losesAccountRoles)
    causes.set("service_account_roles", "later tasks will lack the role manage-clients, unless a group gives it.");

  for (const [option, consequence] of causes) warnOfLockout(context, option, before.clientId, consequence);
  return causes.size > 0;
}

/** The options of `client` that refuse a login whose credentials fit `known`. */
function loginObstacles(client: ClientFields, known: Client, isServiceAccount: boolean): string[] {
  const authenticates = !client.publicClient;
  const demands = (key: string): boolean => client.attributes?.[key] === "true";
  const obstacles = {
    client_id: client.clientId !== known.clientId,
    enabled: !client.enabled,
    protocol: client.protocol !== "openid-connect",
    bearer_only: client.bearerOnly,
    not_before: Number(client.notBefore) * 1000 > Date.now(),
    public_client: isServiceAccount ? client.publicClient : authenticates && known.publicClient,
    client_authenticator_type: authenticates && client.clientAuthenticatorType !== known.clientAuthenticatorType,
    secret:
      authenticates &&
      known.secret &&
      known.clientAuthenticatorType === "client-secret" &&
      client.secret !== known.secret,
    service_accounts_enabled: isServiceAccount && !client.serviceAccountsEnabled,
    direct_access_grants_enabled: !isServiceAccount && !client.directAccessGrantsEnabled,
    consent_required: !isServiceAccount && client.consentRequired,
    "attributes.dpop.bound.access.tokens": demands("dpop.bound.access.tokens"),
    "attributes.tls.client.certificate.bound.access.tokens": demands("tls.client.certificate.bound.access.tokens"),
  };
  return Object.entries(obstacles).flatMap(([option, applies]) => (applies ? option : []));
}
