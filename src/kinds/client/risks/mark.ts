import type { Client, ClientFields } from "../../../lib/keycloak/clients.js";
import { unlessForbidden } from "../../../lib/keycloak/statuses.js";
import { rebindingRisks } from "../../../lib/parts/binding-risks.js";
import { markRisks, onlyWidening } from "../../../lib/reconcile/risk-rules.js";
import type { OverridePlan } from "../overrides.js";
import type { Context } from "../schema.js";
import { changesLifespans } from "./lifespans.js";
import { creationRisks, updateRisks } from "./rules.js";

interface ClientChange {
  before?: Client;
  /** With its scopes as planned. */
  after: ClientFields;
  declared: ClientFields;
  overrides: OverridePlan;
}

/** Reads what the rules need beside the client, and only where they need it. */
export async function markClientRisks(context: Context, change: ClientChange): Promise<void> {
  const { before, after, declared, overrides } = change;
  const needsRealm = changesLifespans(before ?? {}, after);
  const realm = (needsRealm && (await context.view.settings.afterRun().catch(unlessForbidden))) || {};
  markRisks(context, before ? updateRisks(before, after, realm) : creationRisks(after, declared, realm));
  for (const rebinding of overrides.rebound) {
    const risks = await rebindingRisks(context, { at: { kind: "client", name: String(after.clientId) }, ...rebinding });
    markRisks(context, before ? risks : onlyWidening(risks));
  }
}
