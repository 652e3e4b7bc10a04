// The risks of giving a kind of login another flow, for every kind that can bind one.
import type { Flow } from "../flows/model.js";
import { purposeOf } from "../flows/purposes.js";
import type { RealmRepresentation } from "../keycloak/realm.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import type { Address } from "../reconcile/change.js";
import type { Context } from "../reconcile/kind.js";
import type { RealmView } from "../reconcile/realm-view.js";
import { type Risk, widensAccess } from "../reconcile/risk.js";
import { flowAfterRun, REALM_FIELDS, storedFlow } from "./flow-bindings.js";
import { type FlowUse, flowRisks } from "./flow-risks.js";

export interface Rebinding {
  /** The realm, client or identity provider. */
  at: Address;
  /** Which of its flows, such as `direct_grant`. */
  slot: string;
  /** Aliases. Without one, the realm's flow serves, or after an identity provider none. */
  from?: string;
  to?: string;
}

/** The realm's flow for each slot in which a client or a provider may name none. */
const FALLBACKS: Record<string, string> = {
  browser: REALM_FIELDS.browser,
  direct_grant: REALM_FIELDS.direct_grant,
  first_login: REALM_FIELDS.first_broker_login,
};

const NO_FLOW: Flow = {
  alias: "",
  type: "basic-flow",
  description: "",
  steps: [{ requirement: "REQUIRED", provider: "allow-access-authenticator" }],
};

export async function useOf(view: RealmView, slot: string): Promise<FlowUse> {
  const realm = await view.settings.afterRun();
  return {
    purpose: purposeOf(slot),
    hasPasskeys: Reflect.get(realm, "webAuthnPolicyPasswordlessPasskeysEnabled") === true,
    hasOrganizations: realm.organizationsEnabled === true,
  };
}

/** Compares the flow that serves today with the one that the run leaves. */
export async function rebindingRisks(context: Context, { at, slot, from, to }: Rebinding): Promise<Risk[]> {
  const { view } = context;
  if ((from || undefined) === (to || undefined)) return [];
  const planned: RealmRepresentation | undefined = await view.settings.afterRun().catch(unlessForbidden);
  const stored = (view.holdsExport && (await view.export())) || planned;
  const fallback = FALLBACKS[slot];
  const [old, next] = [from || realmFlow(stored, fallback), to || realmFlow(planned, fallback)];
  if (old === next) return [];
  const unbound = fallback ? undefined : NO_FLOW;
  const [before, after] = await Promise.all([
    old ? storedFlow(context, old) : unbound,
    next ? flowAfterRun(context, next) : unbound,
  ]);
  if (before && after && planned) return flowRisks(at, before, after, await useOf(view, slot));

  // In check mode, an earlier task may be about to create the realm or the flow.
  const exists = view.isOnServer && (!to || (await view.flows.willExist(to).catch(unlessForbidden)) !== false);
  const reason = `Its ${slot} flow is replaced by one that may ask for less, since the task cannot read both to compare them.`;
  return exists ? [widensAccess(at, reason)] : [];
}

function realmFlow(realm: RealmRepresentation | undefined, field: string | undefined): string | undefined {
  return realm && field ? Reflect.get(realm, field) : undefined;
}
