import { type RequiredAction, UPDATE_PASSWORD, VERIFY_PROFILE } from "../../lib/keycloak/required-actions.js";
import { locksOut, type Risk, widensAccess } from "../../lib/reconcile/risk.js";
import {
  applyRules,
  duration,
  onlyWhile,
  type RiskRule,
  raised,
  turnedOff,
  turnedOn,
} from "../../lib/reconcile/risk-rules.js";

/** An action that is not registered is like a disabled one. */
type Action = Partial<RequiredAction>;

/** What each action that guards an account makes a user do. */
const DUTIES: Record<string, string> = {
  CONFIGURE_TOTP: "set up one-time codes",
  "webauthn-register": "register a security key",
  "webauthn-register-passwordless": "register a passkey",
  [UPDATE_PASSWORD]: "replace a temporary or expired password",
  groupExpirePasswordAction: "replace a password that their group lets expire",
  VERIFY_EMAIL: "verify their email address",
};

/** What each action lets users do by themselves. */
const POWERS: Record<string, string> = {
  delete_account: "Users with the role delete-account can delete their own account.",
  delete_credential: "Users can remove their own second factors.",
  idp_link: "Users can link their account to an identity provider, and then log in through that.",
};

const USUAL_AUTH_AGE = 300;

function rulesFor(provider: string): RiskRule<Action>[] {
  const [duty, power] = [DUTIES[provider], POWERS[provider]];
  const ofDuty: RiskRule<Action>[] = [
    turnedOff("enabled", widensAccess, `Browser logins go on for users who would have to ${duty}.`),
    onlyWhile(
      ({ enabled }) => enabled,
      [turnedOff("defaultAction", widensAccess, `New users no longer have to ${duty}.`)],
    ),
  ];
  return [...(duty ? ofDuty : []), ...(power ? [turnedOn<Action>("enabled", widensAccess, power)] : []), ...OF_ALL];
}

const OF_ALL: RiskRule<Action>[] = [
  turnedOn(
    ({ enabled, providerId }) => enabled && providerId === VERIFY_PROFILE,
    locksOut,
    `Enabling '${VERIFY_PROFILE}' stops the password grants of users who lack a required attribute of the user profile, or have an invalid one.`,
  ),
  onlyWhile(
    ({ enabled }) => enabled,
    [
      raised(
        ({ config }) => config?.max_auth_age || USUAL_AUTH_AGE,
        widensAccess,
        (from, to) =>
          `Whoever has a session can take this action for ${duration(to)} after its login instead of ${duration(from)}.`,
      ),
      turnedOff(
        ({ config }) => config?.verifyEmail,
        widensAccess,
        "Users can take a new email address without verifying it.",
      ),
    ],
  ),
];

export function actionRisks(before: RequiredAction | undefined, after: RequiredAction | undefined): Risk[] {
  const { alias = "", providerId = alias } = before ?? after ?? {};
  return applyRules(rulesFor(providerId), { kind: "required action", name: alias }, before ?? {}, after ?? {});
}
