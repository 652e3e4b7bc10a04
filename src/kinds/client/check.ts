// What the server would refuse only at the write, or do without a word. Only what a task changes is judged.

import { sideEffectsOfUpdating } from "../../lib/keycloak/client-side-effects.js";
import type { Client, ClientFields } from "../../lib/keycloak/clients.js";
import { unlessFailed } from "../../lib/keycloak/statuses.js";
import { BUILT_IN_CLIENTS, isAdminClientId, isClientOfRealm } from "../../lib/parts/built-in-roles.js";
import { attributeOfLimit, objectionToLimit, SESSION_LIMITS } from "../../lib/parts/session-limits.js";
import type { Report } from "../../lib/task/report.js";
import { deletedWithSwitches } from "./risks/rules.js";
import type { Context } from "./schema.js";

/** Newer servers answer 403 even to the highest admin, which would read as a missing role. */
export function checkChangeable({ options, report }: Context, client: Client | undefined, clientId: string): void {
  if (client && isAdminClientId(client.clientId, options.realm) && client.access?.configure === false)
    report.refuse(
      "client_id",
      `the server takes '${client.clientId}' for one of its admin clients, and lets nobody change it.`,
    );
  else if (clientId !== client?.clientId && isAdminClientId(clientId, options.realm) && options.realm === "master")
    report.warn(
      "client_id",
      "newer servers let nobody change or delete a client of master whose id ends in -realm. Choose another id.",
    );
}

export function checkDeletable(context: Context, client: Client): void {
  const { options, report } = context;
  const { clientId } = client;
  if (isClientOfRealm(client, options.realm))
    report.refuse("state", `'${clientId}' holds the admin roles of a realm, and goes only with that realm.`);
  else if (clientId === "admin-permissions" && client.authorizationServicesEnabled)
    report.refuse("state", "'admin-permissions' holds the realm's admin permissions, and cannot be deleted.");
  else if (BUILT_IN_CLIENTS.includes(clientId))
    report.refuse(
      "state",
      `'${clientId}' is one of the server's own clients, which cannot be deleted. Set enabled: false instead.`,
    );
  else checkChangeable(context, client, clientId);
}

/** For a client that is written. The server judges these attributes at every write, changed or not. */
export async function checkSessionLimits(context: Context, { attributes = {} }: ClientFields): Promise<void> {
  const { view, report } = context;
  for (const limit of SESSION_LIMITS) {
    const key = attributeOfLimit(limit);
    const [option, text] = [`attributes.${key}`, String(attributes[key] ?? "")];
    if (!/^([+-]?\d+)?$/.test(text)) report.refuse(option, `must be a whole number of seconds, not '${text}'.`);
    else if (Number(text) > 0) {
      const realm = await view.settings.afterRun();
      const objection = await objectionToLimit(context, realm, { limit, seconds: Number(text), option });
      report.missing(option, objection, "raises the realm's limit");
    }
  }
}

/** The server names a service account after its client, in lower case. */
export async function checkAccountName(
  { api, view, report }: Context,
  client: Client | undefined,
  { clientId = "", serviceAccountsEnabled }: ClientFields,
): Promise<void> {
  if (!serviceAccountsEnabled || client?.serviceAccountsEnabled || !view.isOnServer) return;
  const name = `service-account-${clientId}`.toLowerCase();
  // Managing clients needs neither the right to see users, nor a directory that answers.
  const holder = view.holdsExport
    ? (await view.export())?.users?.find(({ username }) => username === name)
    : await api.users.find(name).catch(unlessFailed);
  if (holder)
    report.refuse(
      "service_accounts_enabled",
      `the account's name, '${name}', is taken. Remove its user or client in an earlier task.`,
    );
}

/** The server deletes the authorization model of a client that can no longer have one, without a word. */
export function checkAuthorization(before: ClientFields, after: ClientFields, report: Report): void {
  const isNewlyOn = !before.authorizationServicesEnabled;
  const obstacles = [
    ["public_client", "publicClient", true, "a public client"],
    ["bearer_only", "bearerOnly", true, "a bearer-only client"],
    ["service_accounts_enabled", "serviceAccountsEnabled", false, "a client without a service account"],
  ] as const;
  for (const [option, key, value, what] of after.authorizationServicesEnabled ? obstacles : []) {
    if (Boolean(after[key]) !== value || (!isNewlyOn && Boolean(before[key]) === value)) continue;
    const advice = isNewlyOn
      ? `Set ${option}: ${!value}.`
      : "The server would delete its authorization model. If that is meant, add authorization_services_enabled: false.";
    report.refuse(option, `${what} cannot have authorization. ${advice}`);
  }
}

/** For an update. `changed` has the fields that it sets. */
export async function warnOfSideEffects(
  { view, report }: Context,
  client: Client,
  changed: ClientFields,
): Promise<void> {
  const name = `client '${client.clientId}'`;
  for (const { option, what } of deletedWithSwitches(client, { ...client, ...changed }))
    report.warn(option, `turning it off deletes ${what}.`);
  if (changed.protocol)
    report.warn(
      "protocol",
      `the server replaces the scopes of ${name} with the realm's for ${changed.protocol}, and generates no keys for it.`,
    );
  for (const warning of sideEffectsOfUpdating([client], await view.settings.afterRun())) report.warn("", warning);
}
