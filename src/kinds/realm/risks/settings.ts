// The risks of a realm's own settings, and of its deletion.
import { LEVEL_MAP, loweredLevels } from "../../../lib/parts/login-levels.js";
import { passwordRisks } from "../../../lib/parts/password-risks.js";
import { readPolicy } from "../../../lib/passwords/stored.js";
import type { Address } from "../../../lib/reconcile/change.js";
import { locksOut, losesData, type Risk, widensAccess } from "../../../lib/reconcile/risk.js";
import {
  applyRules,
  gained,
  isOn,
  lowered,
  onlyWhile,
  onlyWidening,
  type RiskRule,
  raised,
  removed,
  turnedOff,
  turnedOn,
  when,
} from "../../../lib/reconcile/risk-rules.js";
import { counted } from "../../../lib/util/wording.js";
import { type Settings, SSL_FROM_LAX_TO_STRICT } from "../fields.js";
import { CREDENTIAL_RULES } from "./credentials.js";
import { LIFESPAN_RULES } from "./lifespans.js";

const PASSKEYS = "webAuthnPolicyPasswordlessPasskeysEnabled";

/** Many realms have these from the start, so they are marked only as a change to one that exists. */
const USUAL_IN_NEW_REALM: RiskRule<Settings>[] = [
  turnedOn("enabled", widensAccess, "The realm's users and clients can log in."),
  turnedOn("resetPasswordAllowed", widensAccess, "Whoever can read a user's mail can set a new password."),
  turnedOn("rememberMe", widensAccess, "Sessions can outlast the closing of the browser."),
  turnedOn("loginWithEmailAllowed", widensAccess, "Users can log in with their email address too."),
  turnedOn("editUsernameAllowed", widensAccess, "Users can change their own username."),
  turnedOn(PASSKEYS, widensAccess, "Users can log in with a passkey in place of their password."),
];

const LOGIN: RiskRule<Settings>[] = [
  turnedOff("enabled", locksOut, "Nobody can log in to the realm, or refresh a token."),
  turnedOn("registrationAllowed", widensAccess, "Anyone can register an account."),
  turnedOff("verifyEmail", widensAccess, "Users can log in with an email address that they have not proved to own."),
  turnedOn("verifyEmail", locksOut, "Users whose email address is not verified cannot log in until they verify it."),
  turnedOn("duplicateEmailsAllowed", widensAccess, "A user can take an email address that another user has."),
  turnedOff("loginWithEmailAllowed", locksOut, "Logins with an email address in place of the username fail."),
  turnedOff("rememberMe", locksOut, 'Sessions that were started with "remember me" end.'),
  turnedOff(PASSKEYS, locksOut, "The login form no longer takes passkeys."),
  turnedOff("organizationsEnabled", locksOut, "The members that organizations manage can no longer log in."),
  turnedOn("userManagedAccessAllowed", widensAccess, "Users can give others access to their resources."),
  turnedOn("scimApiEnabled", widensAccess, "Users and groups can be read and written through the SCIM API too."),
  turnedOn(
    (realm) => realm.defaultSignatureAlgorithm?.startsWith("HS"),
    locksOut,
    "Applications can no longer verify tokens with the realm's public keys.",
  ),
  when(
    (before, after) => (before.attributes?.frontendUrl ?? "") !== (after.attributes?.frontendUrl ?? ""),
    locksOut,
    "The realm's issuer changes with its frontend URL, so the tokens that it has issued are refused.",
  ),
  when(
    (before, after) => loweredLevels(before.attributes?.[LEVEL_MAP], after.attributes?.[LEVEL_MAP]).length > 0,
    widensAccess,
    "A weaker login is enough for a level of authentication that clients ask for by name.",
  ),
  (before, after, at) => passwordRisks(at, readPolicy(before.passwordPolicy), readPolicy(after.passwordPolicy)),
];

const sslStrictness = ({ sslRequired = "external" }: Settings): number => SSL_FROM_LAX_TO_STRICT.indexOf(sslRequired);
const header =
  (key: string) =>
  ({ browserSecurityHeaders }: Settings): string =>
    browserSecurityHeaders?.[key] ?? "";
const contentPolicy = header("contentSecurityPolicy");

/** Who may show the login page in a frame. Browsers prefer the content policy to the older header. */
function framingSites(realm: Settings): string[] {
  const [, listed] = /(?:^|;)\s*frame-ancestors([^;]*)/i.exec(contentPolicy(realm)) ?? [];
  const older = { SAMEORIGIN: "self", DENY: "none" }[header("xFrameOptions")(realm).toUpperCase()] ?? "*";
  const sites = (listed ?? older).replaceAll("'", "").split(/\s+/);
  return sites.filter((site) => site !== "" && site !== "none");
}

const TRANSPORT: RiskRule<Settings>[] = [
  lowered(sslStrictness, widensAccess, (_from, to) =>
    to === 0
      ? "Passwords and tokens may travel without TLS, from any address."
      : "Passwords and tokens may travel without TLS within private networks.",
  ),
  raised(sslStrictness, locksOut, (_from, to) =>
    to === 1 ? "Logins without TLS fail from outside private networks." : "All logins without TLS fail.",
  ),
  lowered(
    (realm) => /max-age="?(\d+)/i.exec(header("strictTransportSecurity")(realm))?.[1],
    widensAccess,
    "Browsers insist on TLS for a shorter time, or not at all.",
  ),
  gained(
    { items: framingSites, isWithin: (site, other) => other === "*" || site === other },
    widensAccess,
    (sites) => `Pages at ${sites} can show the login page in a frame.`,
  ),
  removed(header("xFrameOptions"), widensAccess, "The login page loses X-Frame-Options, a guard against being framed."),
  removed(contentPolicy, widensAccess, "The login page loses its content security policy."),
];

const mail =
  (key: string) =>
  ({ smtpServer }: Settings): string | undefined =>
    smtpServer?.[key];

const MAIL: RiskRule<Settings>[] = [
  onlyWhile(mail("host"), [
    turnedOff(
      (realm) => isOn(realm.smtpServer?.ssl) || isOn(realm.smtpServer?.starttls),
      widensAccess,
      "Mail, with its links that reset passwords, travels without TLS.",
    ),
  ]),
  onlyWhile(
    (realm) => realm.verifyEmail,
    [removed(mail("host"), locksOut, "Users who must verify their email address get no mail, and cannot log in.")],
  ),
  removed(mail("password"), losesData, "The stored password for the mail server is erased."),
  removed(mail("authTokenClientSecret"), losesData, "The stored client secret for the mail server is erased."),
];

const RULES = [...LOGIN, ...TRANSPORT, ...MAIL, ...CREDENTIAL_RULES, ...LIFESPAN_RULES];

/** For a new realm, `before` has the server's defaults. */
export function settingRisks(at: Address, before: Settings, after: Settings, isNew: boolean): Risk[] {
  const risks = applyRules(RULES, at, before, after);
  if (isNew) return onlyWidening(risks);
  const all = [...applyRules(USUAL_IN_NEW_REALM, at, before, after), ...risks];
  return before.enabled ? all : all.filter(({ risk }) => risk !== "locks_out");
}

/** `users` is undefined where the account may not count them. */
export function deletionRisks(at: Address, { enabled }: Settings, users: number | undefined): Risk[] {
  const people = users === undefined ? "all its users" : `its ${counted(users, "user")}`;
  return [
    losesData(at, `The realm is deleted with ${people}, its keys and its clients' secrets.`),
    ...(enabled ? [locksOut(at, "All logins, sessions and tokens of the realm stop working.")] : []),
  ];
}
