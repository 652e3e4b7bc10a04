import type { RealmRepresentation } from "../../lib/keycloak/realm.js";
import {
  anyKeyOf,
  choice,
  type Field,
  flag,
  list,
  longNumber,
  map,
  number,
  secretKeys,
  set,
  text,
} from "../../lib/reconcile/fields.js";
import { Table } from "../../lib/reconcile/table.js";

/** The admin client's type lacks some of the newer settings. */
export type Settings = RealmRepresentation & Record<string, unknown>;

export const BUILT_IN_FLOWS = {
  browserFlow: "browser",
  registrationFlow: "registration",
  directGrantFlow: "direct grant",
  resetCredentialsFlow: "reset credentials",
  clientAuthenticationFlow: "clients",
  dockerAuthenticationFlow: "docker auth",
  firstBrokerLoginFlow: "first broker login",
};

/** The server puts these back when they are removed. */
export const INITIAL_ATTRIBUTES = {
  cibaBackchannelTokenDeliveryMode: "poll",
  cibaExpiresIn: "120",
  cibaAuthRequestedUserHint: "login_hint",
  cibaInterval: "5",
  parRequestUriLifespan: "60",
};

/** Attributes that only repeat a field, by that field. */
export const MIRRORED_ATTRIBUTES: Record<string, string> = {
  clientSessionIdleTimeout: "clientSessionIdleTimeout",
  clientSessionMaxLifespan: "clientSessionMaxLifespan",
  clientOfflineSessionIdleTimeout: "clientOfflineSessionIdleTimeout",
  clientOfflineSessionMaxLifespan: "clientOfflineSessionMaxLifespan",
  oauth2DeviceCodeLifespan: "oauth2DeviceCodeLifespan",
  oauth2DevicePollingInterval: "oauth2DevicePollingInterval",
  scimApiEnabled: "scimApiEnabled",
  realmReusableOtpCode: "otpPolicyCodeReusable",
};

export const SSL_FROM_LAX_TO_STRICT = ["none", "external", "all"];

export const MAIL_FLAGS = anyKeyOf("auth", "ssl", "starttls", "debug", "allowutf8");
export const ATTRIBUTE_FLAGS = anyKeyOf("darkMode", "oid4vci.*.encryption.required");

const SECURITY_HEADERS = {
  xContentTypeOptions: "nosniff",
  referrerPolicy: "no-referrer",
  xRobotsTag: "none",
  xFrameOptions: "SAMEORIGIN",
  contentSecurityPolicy: "frame-src 'self'; frame-ancestors 'self'; object-src 'none';",
  strictTransportSecurity: "max-age=31536000; includeSubDomains",
};

function webAuthnPolicy(prefix: string, of: string, whenRequired: string): Record<string, Field> {
  const unspecified = { initial: "not specified" };
  const fields = {
    RpEntityName: text(`${of}: the name that authenticators show.`, { initial: "keycloak", schema: { minLength: 1 } }),
    RpId: text(`${of}: the domain that credentials belong to.`),
    SignatureAlgorithms: list(`${of}: the algorithms, in order.`, ["ES256", "RS256"]),
    AttestationConveyancePreference: text(`${of}: \`none\`, \`indirect\` or \`direct\`.`, unspecified),
    AuthenticatorAttachment: text(`${of}: \`platform\` or \`cross-platform\`.`, unspecified),
    RequireResidentKey: text(
      `${of}: \`Yes\` or \`No\`, in quotes. Newer servers have the next option instead.`,
      unspecified,
    ),
    ResidentKey: text(`${of}: whether a discoverable credential is \`required\`, \`preferred\` or \`discouraged\`.`, {
      initial: whenRequired,
    }),
    UserVerificationRequirement: text(
      `${of}: whether verifying the user is \`required\`, \`preferred\` or \`discouraged\`.`,
      { initial: whenRequired },
    ),
    CreateTimeout: number(`${of}: the seconds to register in, or 0 for no limit.`),
    AvoidSameAuthenticatorRegister: flag(`${of}: refuses an authenticator that is registered already.`),
    AcceptableAaguids: list(`${of}: the only models of authenticator to accept.`),
    ExtraOrigins: list(`${of}: further origins, such as those of apps.`),
  };
  return Object.fromEntries(Object.entries(fields).map(([key, field]) => [prefix + key, field]));
}

const theme = (type: string): Field => text(`The ${type} theme.`, { offeredAs: `themes/${type}` });
const flows = Object.entries(BUILT_IN_FLOWS).map(([key, initial]) => [
  key,
  text(`The alias of the flow to use in place of \`${initial}\`.`, { initial, schema: { minLength: 1 } }),
]);

export const table = new Table<Settings>({
  enabled: flag("Whether anyone can log in. A new realm is disabled."),
  displayName: text("The name that people see."),
  displayNameHtml: text("The same as HTML, for the login page."),
  sslRequired: choice("Which requests must use HTTPS.", ["external", "all", "none"], "external"),

  registrationAllowed: flag("Lets people register themselves."),
  registrationEmailAsUsername: flag("Uses each user's email as the username."),
  rememberMe: flag('Offers "remember me".'),
  verifyEmail: flag("Makes users verify their email."),
  loginWithEmailAllowed: flag("Takes the email in place of the username.", true),
  duplicateEmailsAllowed: flag(
    "Lets users share an email address. It turns off `login_with_email_allowed` and `registration_email_as_username`.",
  ),
  resetPasswordAllowed: flag('Offers "forgot password".'),
  editUsernameAllowed: flag("Lets usernames change."),
  passwordPolicy: text("All password rules, as Keycloak's string. It is checked as in the module `password_policy`.", {
    schema: { maxLength: undefined },
  }),
  requiredCredentials: set("The types of credential that users need. The server no longer uses it.", {
    initial: ["password"],
    schema: { items: { type: "string", enum: ["password", "secret", "otp", "cert", "kerberos"] } },
  }),
  ...Object.fromEntries(flows),

  defaultSignatureAlgorithm: text("How tokens are signed.", { initial: "RS256", offeredAs: "providers/signature" }),
  notBefore: { ...number("Tokens from before this time, in seconds since 1970, are invalid."), isMaintained: true },
  revokeRefreshToken: flag("Lets each refresh token be used only once, plus `refresh_token_max_reuse` times."),
  refreshTokenMaxReuse: number("How often a refresh token may be used again."),
  accessTokenLifespan: number("The seconds that an access token lasts.", 300),
  accessTokenLifespanForImplicitFlow: number("The same in the implicit flow.", 900),
  accessCodeLifespan: number("The seconds for a client to redeem a code.", 60),
  accessCodeLifespanLogin: number(
    "The seconds for a whole login. It must be at least 1, or the console cannot save the realm.",
    1800,
  ),
  accessCodeLifespanUserAction: number("The seconds for one action during a login. It must be at least 1.", 300),
  actionTokenGeneratedByAdminLifespan: number("The seconds that a link from an admin lasts.", 43_200),
  actionTokenGeneratedByUserLifespan: number("The seconds that a link which a user asked for lasts.", 300),
  oauth2DeviceCodeLifespan: number("The seconds that a device code lasts.", 600),
  oauth2DevicePollingInterval: number("The seconds that a device waits between polls.", 5),
  ssoSessionIdleTimeout: number("The idle seconds that end a session.", 1800),
  ssoSessionMaxLifespan: number("The seconds that a session lasts at most.", 36_000),
  ssoSessionIdleTimeoutRememberMe: number('The idle seconds under "remember me", or 0 for the same.'),
  ssoSessionMaxLifespanRememberMe: number('The most seconds under "remember me", or 0 for the same.'),
  clientSessionIdleTimeout: number("The idle seconds that end a client's part of a session, or 0 for the session's."),
  clientSessionMaxLifespan: number("The most seconds for a client's part of a session, or 0 for the session's."),
  offlineSessionIdleTimeout: number("The idle seconds that end an offline session.", 2_592_000),
  offlineSessionMaxLifespanEnabled: flag("Turns `offline_session_max_lifespan` on."),
  offlineSessionMaxLifespan: number("The seconds that an offline session lasts at most.", 5_184_000),
  clientOfflineSessionIdleTimeout: number("The idle seconds for a client's part of an offline session."),
  clientOfflineSessionMaxLifespan: number("The most seconds for a client's part of an offline session."),

  bruteForceProtected: flag("Locks accounts after failed logins."),
  permanentLockout: flag("Keeps accounts locked until an admin steps in."),
  maxTemporaryLockouts: number("The temporary lockouts before a permanent one."),
  bruteForceStrategy: choice("How the wait grows.", ["LINEAR", "MULTIPLE"], "MULTIPLE"),
  failureFactor: number("The failures before a lockout.", 30),
  maxSecondaryAuthFailures: number("The failures of a second factor before a permanent lockout, or 0 for no limit."),
  waitIncrementSeconds: number("What each lockout adds to the wait.", 60),
  maxFailureWaitSeconds: number("The longest wait.", 900),
  maxDeltaTimeSeconds: number("When the count of failures starts again.", 43_200),
  quickLoginCheckMilliSeconds: number("Two failures closer together than this count as too quick.", 1000),
  minimumQuickLoginWaitSeconds: number("The wait after failures that were too quick.", 60),

  otpPolicyType: choice("Whether one-time codes go by time or by a counter.", ["totp", "hotp"], "totp"),
  otpPolicyAlgorithm: choice("The hash of one-time codes.", ["HmacSHA1", "HmacSHA256", "HmacSHA512"], "HmacSHA1"),
  otpPolicyDigits: number("The length of a one-time code, from 1 to 8.", 6),
  otpPolicyPeriod: number("The seconds that a time-based code lasts. It must be at least 1.", 30),
  otpPolicyLookAheadWindow: number("How many neighbouring codes count too.", 1),
  otpPolicyInitialCounter: number("Where the counter of one-time codes starts."),
  otpPolicyCodeReusable: flag("Lets a one-time code be used twice."),
  ...webAuthnPolicy("webAuthnPolicy", "WebAuthn", "not specified"),
  ...webAuthnPolicy("webAuthnPolicyPasswordless", "Passkeys", "required"),
  webAuthnPolicyPasswordlessPasskeysEnabled: flag("Passkeys: offers them on the login form."),
  webAuthnPolicyPasswordlessMediation: text("Passkeys: when the browser asks for one, such as `conditional`."),

  loginTheme: theme("login"),
  accountTheme: theme("account"),
  adminTheme: theme("admin"),
  emailTheme: theme("email"),
  internationalizationEnabled: flag("Offers several languages."),
  supportedLocales: set("All languages to offer."),
  defaultLocale: text("The language for those who have chosen none."),

  eventsEnabled: flag("Stores login events."),
  eventsExpiration: longNumber("The seconds that login events are kept, or 0 for ever."),
  enabledEventTypes: set("All event types to store. An empty list means the server's usual ones.", {
    offeredAs: "enums/eventType",
  }),
  eventsListeners: set("All listeners to tell of events.", {
    initial: ["jboss-logging"],
    offeredAs: "providers/eventsListener",
  }),
  adminEventsEnabled: flag("Stores admin events."),
  adminEventsDetailsEnabled: flag("Stores the body of the request with each admin event."),

  userManagedAccessAllowed: flag("Lets users share their resources."),
  organizationsEnabled: flag("Turns organizations on."),
  adminPermissionsEnabled: flag("Turns fine-grained admin permissions on."),
  verifiableCredentialsEnabled: flag("Turns verifiable credentials on."),
  scimApiEnabled: flag("Turns the SCIM API on."),

  defaultGroups: set("The paths of all groups that new users join. Unlisted groups stop being default groups."),
  browserSecurityHeaders: map("Merged by key, such as `xFrameOptions`. Empty text turns a header off.", {
    initial: SECURITY_HEADERS,
    removedAs: "",
    hasCamelKeys: true,
  }),
  smtpServer: map(
    "The mail server, merged by key: `from`, `host`, `port`, `auth`, `user` and so on. Empty text removes a key. On/off settings also take `yes` and `no`.",
    {
      flagKeys: MAIL_FLAGS,
      hasCamelKeys: true,
      mayHoldSecrets: true,
      serversKeys: ["realmkit.fingerprint.password", "realmkit.fingerprint.authTokenClientSecret"],
      schema: {
        properties: {
          ...secretKeys({ password: "The password for `user`. The server masks it." }),
          authTokenClientSecret: {
            type: "string",
            secret: true,
            aliases: ["auth_token_client_secret"],
            description: "The client secret for `authType: token`. The server masks it.",
          },
        },
      },
    },
  ),
  attributes: map(
    "Further settings, merged by key, such as `frontendUrl`. Null or empty text removes a key. On/off settings also take `yes` and `no`. A value whose key suggests a secret, such as `captcha.secret`, is hidden in results and is not gathered.",
    {
      initial: INITIAL_ATTRIBUTES,
      flagKeys: ATTRIBUTE_FLAGS,
      mayHoldSecrets: true,
      serversKeys: Object.keys(MIRRORED_ATTRIBUTES),
      schema: { nullRemoves: true },
    },
  ),
});
