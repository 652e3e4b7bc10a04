// The client itself: whether it can have authorization, and turning that on and off.
import type { Change } from "../../lib/ansible/task.js";
import { sideEffectsOfUpdating } from "../../lib/keycloak/client-side-effects.js";
import type { Client } from "../../lib/keycloak/clients.js";
import { hasStatus } from "../../lib/keycloak/errors.js";
import type { Context } from "./context.js";

/** Set from turning authorization on until an older server's default objects are gone, so that a later run knows. */
const FRESH = "realmkit.authorization.fresh";

const SERVERS_OWN = ["realm-management", "admin-permissions"];

export async function findClient(context: Context): Promise<{ client?: Client; realmExists: boolean }> {
  const { options, directory, task, mistakes } = context;
  if (SERVERS_OWN.includes(options.client_id)) {
    const problem = `'${options.client_id}' holds the server's own admin permissions, which cannot be imported or exported.`;
    mistakes.add("client_id", problem);
    mistakes.throwIfAny();
  }
  try {
    return { client: await directory.client(options.client_id), realmExists: true };
  } catch (error) {
    if (!hasStatus(error, 404) || !/realm not found/i.test(error.explanation)) throw error;
    task.missing(mistakes, "realm", `realm '${options.realm}' does not exist.`);
    return { realmExists: false };
  }
}

export function checkConfidential({ mistakes }: Context, { clientId, publicClient, bearerOnly }: Client): void {
  if (!publicClient && !bearerOnly) return;
  const advice = publicClient ? "Turn on its client authentication" : "Turn off bearer-only";
  const problem = `'${clientId}' is a ${publicClient ? "public" : "bearer-only"} client, and only a confidential one, with a service account, can have authorization. ${advice}, or protect the API with a client of its own.`;
  mistakes.add("client_id", problem);
}

export function isFresh(client: Client): boolean {
  return Boolean(client.attributes?.[FRESH]);
}

/** What must be turned on. A client that does not exist yet is taken to have nothing on. */
export function switchesFor(name: string, client?: Client): Change[] {
  return [
    ...(client?.serviceAccountsEnabled ? [] : [{ action: "enable", kind: "service account", name }]),
    ...(client?.authorizationServicesEnabled && !isFresh(client)
      ? []
      : [{ action: "enable", kind: "authorization", name }]),
  ];
}

export async function warnOfSideEffects({ api, task }: Context, client: Client): Promise<void> {
  for (const warning of sideEffectsOfUpdating([client], await api.realm.find())) task.warn(warning);
}

export async function setSwitches(
  { api }: Context,
  client: Client,
  { authorization, serviceAccount, fresh }: { authorization: boolean; serviceAccount?: boolean; fresh?: boolean },
): Promise<void> {
  await api.clients.update(client, {
    authorizationServicesEnabled: authorization,
    serviceAccountsEnabled: serviceAccount ?? client.serviceAccountsEnabled,
    attributes: { [FRESH]: fresh ? "true" : "" },
  });
}
