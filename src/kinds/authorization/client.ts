// The client itself: whether it can have authorization, and turning that on and off.

import { sideEffectsOfUpdating } from "../../lib/keycloak/client-side-effects.js";
import type { Client } from "../../lib/keycloak/clients.js";
import { type Change, changeOf } from "../../lib/reconcile/change.js";
import type { Report } from "../../lib/task/report.js";
import type { Context } from "./schema.js";

/** A client attribute, set from turning authorization on until an older server's default objects are gone. */
const TURNING_ON = "realmkit.authorization.fresh";

export function checkConfidential({ clientId, publicClient, bearerOnly }: Client, report: Report): void {
  if (!publicClient && !bearerOnly) return;
  const advice = publicClient ? "Turn on its client authentication" : "Turn off bearer-only";
  const problem = `'${clientId}' is a ${publicClient ? "public" : "bearer-only"} client, and only a confidential one, with a service account, can have authorization. ${advice}, or protect the API with a client of its own.`;
  report.refuse("client_id", problem);
}

/** Whether a run was cut short while it turned authorization on. */
export function wasLeftTurningOn(client: Client): boolean {
  return Boolean(client.attributes?.[TURNING_ON]);
}

/** A client that does not exist yet is taken to have nothing on. */
export function flagsToTurnOn(client?: Client): string[] {
  const hasAuthorization = client?.authorizationServicesEnabled && !wasLeftTurningOn(client);
  return [client?.serviceAccountsEnabled ? [] : "service account", hasAuthorization ? [] : "authorization"].flat();
}

export function describeFlags(clientId: string, flags: string[], action: "enable" | "disable"): Change[] {
  const [before, after] = action === "enable" ? ["off", "on"] : ["on", "off"];
  const at = { kind: "client", name: clientId };
  return flags.map((kind) => changeOf(at, { before: { [kind]: before }, after: { [kind]: after } }, { action, kind }));
}

export async function warnOfSideEffects({ view, report }: Context, client: Client): Promise<void> {
  for (const warning of sideEffectsOfUpdating([client], await view.settings.afterRun())) report.warn("", warning);
}

export async function setClientFlags(
  { api }: Context,
  client: Client,
  { authorization, serviceAccount, fresh }: { authorization: boolean; serviceAccount?: boolean; fresh?: boolean },
): Promise<void> {
  await api.clients.update(client, {
    authorizationServicesEnabled: authorization,
    serviceAccountsEnabled: serviceAccount,
    attributes: { [TURNING_ON]: fresh ? "true" : "" },
  });
}
