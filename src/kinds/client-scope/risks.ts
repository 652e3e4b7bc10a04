import type { ClientScopeFields } from "../../lib/keycloak/client-scopes.js";
import { AUDIENCE_RULES } from "../../lib/parts/audience-risks.js";
import type { Address } from "../../lib/reconcile/change.js";
import { locksOut, type Risk, widensAccess } from "../../lib/reconcile/risk.js";
import {
  applyRules,
  isOn,
  onlyWhile,
  type RiskRule,
  replaced,
  turnedOff,
  turnedOn,
} from "../../lib/reconcile/risk-rules.js";

const addressOf = ({ name = "" }: ClientScopeFields): Address => ({ kind: "client scope", name });
const onUnlessSet =
  (key: string) =>
  ({ attributes }: ClientScopeFields): unknown =>
    attributes?.[key] || true;
const takesParameters = ({ attributes }: ClientScopeFields): boolean =>
  isOn(attributes?.["is.dynamic.scope"]) || isOn(attributes?.["is.parameterized.scope"]);

const RULES: RiskRule<ClientScopeFields>[] = [
  ...AUDIENCE_RULES,
  turnedOn(
    onUnlessSet("include.in.token.scope"),
    widensAccess,
    "Tokens name it in their scope, which applications may take as a permission.",
  ),
  turnedOff(onUnlessSet("display.on.consent.screen"), widensAccess, "Clients get it without the user's consent to it."),
  turnedOn(takesParameters, widensAccess, "Clients can ask for it with a parameter of their choice."),
  onlyWhile(takesParameters, [
    replaced(
      ({ attributes }) => attributes?.["dynamic.scope.regexp"],
      widensAccess,
      "Clients can ask for it with other parameters.",
    ),
  ]),
];

export function updateRisks(before: ClientScopeFields, after: ClientScopeFields): Risk[] {
  return applyRules(RULES, addressOf(after), before, after);
}

/** For the three below, `clients` lists those that have the scope, in quotes. Without any, nothing stops. */
export function renameRisks(before: ClientScopeFields, after: ClientScopeFields, clients: string): Risk[] {
  return clients
    ? [locksOut(addressOf(after), `Logins of the clients ${clients} fail if they ask for '${before.name}'.`)]
    : [];
}

export function protocolRisks(scope: ClientScopeFields, clients: string): Risk[] {
  return clients
    ? [locksOut(addressOf(scope), `Changing its protocol takes the scope from the clients ${clients}.`)]
    : [];
}

export function deletionRisks(scope: ClientScopeFields, clients: string): Risk[] {
  return clients
    ? [locksOut(addressOf(scope), `Deleting client scope '${scope.name}' takes it from the clients ${clients}.`)]
    : [];
}
