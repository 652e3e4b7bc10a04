// The order of the writes. Whatever a step refers to is there by then, so logins work after each.

import type { PlannedPart } from "../../lib/export/entry.js";
import type { RealmView } from "../../lib/reconcile/realm-view.js";
import { type Step, stepsOf, type Work } from "../../lib/reconcile/step.js";
import type { ModuleName } from "./modules.js";

/** From this many changed clients on, one list reads them back sooner than a request for each. */
const MANY = 10;

const givesRoles = ({ changes }: Step): boolean =>
  changes.some(({ kind }) => kind === "scope_mapping" || kind === "service_account_role");
const writesPolicies = ({ changes }: Step): boolean =>
  changes.some(({ kind }) => kind === "client_policy" || kind === "client_profile");
const readsBack = ({ changes }: Step): boolean => changes.length === 0;
const writesRecord = (step: Step): boolean => !givesRoles(step) && !readsBack(step);

export function createsFederation({ module, result }: PlannedPart): boolean {
  return module === "user_federation" && !result?.before;
}

/** What the parts themselves do not tell. */
interface Extras {
  earlySettings: Step[];
  /** Whether client policies are written before the clients that they judge. */
  hasEarlyPolicies: boolean;
  newAccounts: Step[];
}

export function inOrder(
  parts: PlannedPart[],
  { earlySettings, hasEarlyPolicies, newAccounts }: Extras,
  view: RealmView,
): Work[] {
  const all = (module: ModuleName): Work[] =>
    parts.filter((part) => part.module === module && !createsFederation(part)).flatMap(({ steps }) => steps);
  const lanes = (module: ModuleName, belongs: (step: Step) => boolean): Step[][] =>
    parts
      .filter((part) => part.module === module)
      .map(({ steps }) => stepsOf(steps).filter(belongs))
      .filter((lane) => lane.length > 0);
  const earlyPolicies = hasEarlyPolicies ? lanes("realm", writesPolicies).flat() : [];
  const clientChecks = lanes("client", readsBack);
  const listClients: Step = { changes: [], run: async () => view.clients.preferList() };
  return [
    // One at a time: each of these writes invalidates the server's cache of the whole realm.
    ...lanes("clientscope", writesRecord).flat(),
    // A swap moves the bindings that it saw in the plan, so it comes before any other step changes one.
    ...all("authentication_v2"),
    ...earlySettings,
    ...earlyPolicies,
    { lanes: lanes("client", writesRecord) },
    ...(clientChecks.length >= MANY ? [listClients] : []),
    { lanes: clientChecks },
    ...all("role"),
    ...all("group"),
    { lanes: [...lanes("clientscope", givesRoles), ...lanes("client", givesRoles)] },
    ...all("identity_provider"),
    ...all("user_federation"),
    ...all("authentication_required_actions"),
    ...all("userprofile"),
    // It binds flows and enables a new realm, once all that a login needs is there.
    ...lanes("realm", (step) => !earlyPolicies.includes(step)).flat(),
    ...all("user"),
    ...newAccounts,
    // The users were planned without these, and a writable directory would take them in.
    ...parts.filter(createsFederation).flatMap(({ steps }) => steps),
    ...all("client_authz"),
  ];
}
