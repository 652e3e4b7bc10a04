// A task with `must_exist` whose client is not there.

import type { ClientFields } from "../../lib/keycloak/clients.js";
import { guessedStep } from "../../lib/reconcile/incomplete.js";
import type { Plan } from "../../lib/reconcile/kind.js";
import type { Outcome } from "./plan.js";
import type { Context } from "./schema.js";

export async function reportMissing({ options, view, report }: Context, clientId?: string): Promise<void> {
  if (clientId !== undefined) report.missing("client_id", await view.clients.whyMissing(clientId));
  else if (view.isOnServer) report.missing("id", `no client has the id '${options.id}'.`);
}

/** Only check mode gets to use this plan. It cannot know the client that an earlier task will create. */
export async function planMissing(context: Context, declared: ClientFields): Promise<Plan<Outcome>> {
  const { id = "", state } = context.options;
  await reportMissing(context, declared.clientId);
  const step = guessedStep({ kind: "client", name: declared.clientId ?? id }, state);
  return { steps: [step], outcome: () => ({ declared }) };
}
