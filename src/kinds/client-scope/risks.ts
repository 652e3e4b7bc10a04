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

/** A scope with any role mapped to it applies only to the users who have one. */
export type Scope = ClientScopeFields & { hasRoles?: boolean };

const addressOf = ({ name = "" }: Scope): Address => ({ kind: "client scope", name });
const onUnlessSet =
  (key: string) =>
  ({ attributes }: Scope): unknown =>
    attributes?.[key] || true;
const takesParameters = ({ attributes }: Scope): boolean =>
  isOn(attributes?.["is.dynamic.scope"]) || isOn(attributes?.["is.parameterized.scope"]);

const RULES: RiskRule<Scope>[] = [
  ...AUDIENCE_RULES,
  turnedOff("hasRoles", widensAccess, "It applies to every user, since no role limits it any more."),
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

export function updateRisks(before: Scope, after: Scope): Risk[] {
  return applyRules(RULES, addressOf(after), before, after);
}

/** For the three below, `clients` lists those that have the scope, in quotes. Without any, nothing stops. */
export function renameRisks(before: Scope, after: Scope, clients: string): Risk[] {
  return clients
    ? [locksOut(addressOf(after), `Logins of the clients ${clients} fail if they ask for '${before.name}'.`)]
    : [];
}

export function protocolRisks(scope: Scope, clients: string): Risk[] {
  return clients
    ? [locksOut(addressOf(scope), `Changing its protocol takes the scope from the clients ${clients}.`)]
    : [];
}

export function deletionRisks(scope: Scope, clients: string): Risk[] {
  return clients
    ? [locksOut(addressOf(scope), `Deleting client scope '${scope.name}' takes it from the clients ${clients}.`)]
    : [];
}
