// The secret of a client that exists.

import type { Client, ClientSecret } from "../../lib/keycloak/clients.js";
import { ownClientId, warnOfLockout } from "../../lib/parts/own-client.js";
import { changeOf } from "../../lib/reconcile/change.js";
import type { CommonOptions, Context } from "../../lib/reconcile/kind.js";
import type { Step } from "../../lib/reconcile/step.js";
import { LOCKED_OUT } from "./lockout.js";
import { usesSecret } from "./risks/checks.js";
import { updateRisks } from "./risks/rules.js";

/** By `id`, or else by `client_id`. Tells the report if there is none. */
export async function requireClient({
  options: { id, client_id = "" },
  api,
  view,
  report,
}: Context<CommonOptions & { id?: string; client_id?: string }>): Promise<Client | undefined> {
  const client = await (id ? api.clients.findById(id) : view.clients.find(client_id));
  if (client) return client;
  if (id) report.missing("id", `no client has the id '${id}'.`);
  else report.missing("client_id", await view.clients.whyMissing(client_id));
  return undefined;
}

/** `secret` gives the new one once the step has run. */
export async function planNewSecret(
  context: Context,
  client: Client,
): Promise<{ steps: Step[]; secret(): ClientSecret | undefined }> {
  const { api, report } = context;
  const { clientId } = client;
  // The rules only compare the two secrets, and a reviewer's account may not see the real one.
  report.mark(updateRisks({ ...client, secret: "present" }, { ...client, secret: "generated" }, {}));
  if (!usesSecret(client)) report.warn("", `Client '${clientId}' does not log in with a secret.`);
  else if ((await ownClientId(context)) === clientId) warnOfLockout(context, "", clientId, LOCKED_OUT);

  let generated: ClientSecret | undefined;
  const difference = { before: { secret: "(hidden)" }, after: { secret: "(hidden, changed)" } };
  const step: Step = {
    changes: [changeOf({ kind: "client", name: clientId }, difference, { action: "regenerate", kind: "secret" })],
    async run() {
      generated = await api.clients.regenerateSecret(client);
    },
  };
  return { steps: [step], secret: () => generated };
}
