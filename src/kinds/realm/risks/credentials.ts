// How hard it is to guess or bypass a credential: the lockout, one-time codes, WebAuthn and passkeys.
import { locksOut, widensAccess } from "../../../lib/reconcile/risk.js";
import {
  duration,
  gained,
  lastsLonger,
  lost,
  lowered,
  onlyWhile,
  type RiskRule,
  raised,
  removed,
  replaced,
  turnedOff,
  turnedOn,
  when,
} from "../../../lib/reconcile/risk-rules.js";
import type { Settings } from "../fields.js";

const locksForGoodAtOnce = (realm: Settings): boolean => Boolean(realm.permanentLockout && !realm.maxTemporaryLockouts);

const shorter = (key: string, subject: string): RiskRule<Settings> =>
  lowered(key, widensAccess, (from, to) => `${subject} ${duration(to)} instead of ${duration(from)}.`);

const LOCKOUT: RiskRule<Settings>[] = [
  raised(
    "failureFactor",
    widensAccess,
    (from, to) => `An account is locked after ${to} failed logins instead of ${from}.`,
  ),
  turnedOff("permanentLockout", widensAccess, "A locked account opens again by itself, so guessing can go on."),
  onlyWhile(
    (realm) => realm.permanentLockout,
    [
      raised(
        "maxTemporaryLockouts",
        widensAccess,
        (from, to) => `The temporary lockouts before a permanent one rise from ${from} to ${to}.`,
      ),
    ],
  ),
  raised(
    (realm) => realm.maxSecondaryAuthFailures || Number.POSITIVE_INFINITY,
    widensAccess,
    "A second factor can be guessed more often before the account is locked for good.",
  ),
  onlyWhile(
    (realm) => !locksForGoodAtOnce(realm),
    [
      shorter("waitIncrementSeconds", "Each lockout adds a wait of"),
      shorter("maxFailureWaitSeconds", "A lockout lasts at most"),
      shorter("maxDeltaTimeSeconds", "Failed logins are forgotten after"),
      when(
        (before, after) => before.bruteForceStrategy === "LINEAR" && after.bruteForceStrategy === "MULTIPLE",
        widensAccess,
        "The wait after failed logins grows more slowly.",
      ),
    ],
  ),
  lowered("quickLoginCheckMilliSeconds", widensAccess, "Passwords can be guessed faster without a wait."),
  shorter("minimumQuickLoginWaitSeconds", "Guessing too fast locks an account for"),
];

const ONE_TIME_CODES: RiskRule<Settings>[] = [
  lowered(
    "otpPolicyDigits",
    widensAccess,
    (from, to) => `New devices give one-time codes of ${to} digits instead of ${from}.`,
  ),
  raised("otpPolicyLookAheadWindow", widensAccess, "More one-time codes are valid at any moment."),
  turnedOn("otpPolicyCodeReusable", widensAccess, "A one-time code can be used more than once."),
  turnedOn((realm) => realm.otpPolicyType === "hotp", widensAccess, "The one-time codes of new devices do not expire."),
  onlyWhile(
    (realm) => realm.otpPolicyType === "totp",
    [lastsLonger("otpPolicyPeriod", "The one-time codes of new devices")],
  ),
  lowered(
    (realm) => ["HmacSHA1", "HmacSHA256", "HmacSHA512"].indexOf(String(realm.otpPolicyAlgorithm)),
    widensAccess,
    "New devices make their one-time codes with a weaker hash.",
  ),
];

/** `keys` names the credentials of this policy, in the plural. */
function webAuthnRules(prefix: string, keys: string): RiskRule<Settings>[] {
  const list =
    (key: string) =>
    (realm: Settings): string[] =>
      (realm[prefix + key] as string[] | undefined) ?? [];
  const [models, origins] = [list("AcceptableAaguids"), { items: list("ExtraOrigins") }];
  const verifiesUser = (realm: Settings): boolean => realm[`${prefix}UserVerificationRequirement`] === "required";
  const attachment = (realm: Settings): unknown =>
    /.*platform/.exec(String(realm[`${prefix}AuthenticatorAttachment`]))?.[0];
  const attestation = (realm: Settings): number =>
    ["indirect", "direct"].indexOf(String(realm[`${prefix}AttestationConveyancePreference`]));
  return [
    when(
      (before, after) => (before[`${prefix}RpId`] ?? "") !== (after[`${prefix}RpId`] ?? ""),
      locksOut,
      `The ${keys} that were registered for another domain stop working.`,
    ),
    turnedOff(
      verifiesUser,
      widensAccess,
      `Whoever holds one of the ${keys} can use it without a PIN or a fingerprint.`,
    ),
    turnedOn(verifiesUser, locksOut, `The ${keys} that cannot ask for a PIN or a fingerprint stop working.`),
    lowered(attestation, widensAccess, `New ${keys} need less proof of who made them.`),
    replaced(attachment, widensAccess, `Another kind of device can be registered for ${keys}.`),
    removed(models, widensAccess, `Any model of device can be registered for ${keys}.`),
    onlyWhile(
      (realm) => models(realm).length > 0,
      [gained({ items: models }, widensAccess, (names) => `The models ${names} can be registered for ${keys}.`)],
    ),
    turnedOn(
      (realm) => list("SignatureAlgorithms")(realm).includes("RS1"),
      widensAccess,
      `New ${keys} may sign with SHA-1.`,
    ),
    gained(origins, widensAccess, (names) => `Logins with ${keys} are accepted from ${names}.`),
    lost(origins, locksOut, (names) => `Logins with ${keys} from ${names} stop working.`),
  ];
}

export const CREDENTIAL_RULES: RiskRule<Settings>[] = [
  turnedOff("bruteForceProtected", widensAccess, "Passwords can be guessed without limit, since no account is locked."),
  onlyWhile((realm) => realm.bruteForceProtected, LOCKOUT),
  ...ONE_TIME_CODES,
  ...webAuthnRules("webAuthnPolicy", "security keys"),
  ...webAuthnRules("webAuthnPolicyPasswordless", "passkeys"),
];
