import { describe, expect, test } from "vitest";
import { policyRisks } from "../../../src/kinds/password-policy/risks.js";
import { table } from "../../../src/kinds/realm/fields.js";
import { clientPolicyRisks } from "../../../src/kinds/realm/risks/client-policies.js";
import { deletionRisks, settingRisks } from "../../../src/kinds/realm/risks/settings.js";
import { actionRisks } from "../../../src/kinds/required-action/risks.js";
import { passwordRisks } from "../../../src/lib/parts/password-risks.js";
import { combinePatterns } from "../../../src/lib/passwords/patterns.js";
import { readPolicy } from "../../../src/lib/passwords/stored.js";
import { lettersOf, type Row, reasonsOf, testBothWays } from "../../support/risk-rules.js";

const at = { kind: "realm", name: "shop" };
const realm = (fields: object) => table.merge({ ...table.initial, enabled: true }, { ...fields });
const judge = (before: object, after: object) => settingRisks(at, realm(before), realm(after), false);
/** From a new realm's value to another, in a realm that has `beside`. */
const to = (fields: object, forth: string, back: string, beside = {}): Row<object> => [
  beside,
  { ...beside, ...fields },
  forth,
  back,
];

describe("login and transport", () => {
  const mail = { host: "mail.example.org", starttls: "true" };
  testBothWays(judge, [
    to({ enabled: false }, "L", "W"),
    to({ registrationAllowed: true }, "W", ""),
    to({ resetPasswordAllowed: true }, "W", ""),
    to({ rememberMe: true }, "W", "L"),
    to({ verifyEmail: true }, "L", "W"),
    to({ loginWithEmailAllowed: false }, "L", "W"),
    to({ duplicateEmailsAllowed: true }, "W", ""),
    to({ editUsernameAllowed: true }, "W", ""),
    to({ userManagedAccessAllowed: true }, "W", ""),
    to({ scimApiEnabled: true }, "W", ""),
    to({ organizationsEnabled: true }, "", "L"),
    to({ defaultSignatureAlgorithm: "HS512" }, "L", ""),
    to({ defaultSignatureAlgorithm: "ES256" }, "", ""),
    to({ sslRequired: "none" }, "W", "L"),
    to({ sslRequired: "all" }, "L", "W"),
    to({ passwordPolicy: "length(12)" }, "", "W"),
    to({ attributes: { frontendUrl: "https://id.example.org" } }, "L", "L"),
    [{ attributes: { "acr.loa.map": '{"gold":2}' } }, { attributes: { "acr.loa.map": '{"gold":1}' } }, "W", ""],
    to({ browserSecurityHeaders: { strictTransportSecurity: "max-age=60" } }, "W", ""),
    to({ browserSecurityHeaders: { xFrameOptions: "" } }, "W", ""),
    to({ browserSecurityHeaders: { xFrameOptions: "DENY", xRobotsTag: "" } }, "", ""),
    to({ browserSecurityHeaders: { contentSecurityPolicy: "" } }, "W", ""),
    to({ browserSecurityHeaders: { contentSecurityPolicy: "frame-ancestors *" } }, "W", ""),
    to({ browserSecurityHeaders: { contentSecurityPolicy: "frame-ancestors 'none'" } }, "", "W"),
    to({ smtpServer: mail }, "", ""),
    to({ smtpServer: mail }, "", "L", { verifyEmail: true }),
    [{ smtpServer: mail }, { smtpServer: { ...mail, starttls: "false" } }, "W", ""],
    [{ smtpServer: mail }, { smtpServer: { ...mail, password: "**********" } }, "", "D"],
    to({ displayName: "Shop", loginTheme: "shop", eventsEnabled: true, supportedLocales: ["de"] }, "", ""),
  ]);
});

describe("tokens and sessions", () => {
  const plain = [
    ...["accessTokenLifespan", "accessTokenLifespanForImplicitFlow", "accessCodeLifespan", "accessCodeLifespanLogin"],
    ...["accessCodeLifespanUserAction", "actionTokenGeneratedByAdminLifespan", "actionTokenGeneratedByUserLifespan"],
    ...["oauth2DeviceCodeLifespan", "ssoSessionIdleTimeout", "ssoSessionMaxLifespan", "offlineSessionIdleTimeout"],
  ];
  const limited = { offlineSessionMaxLifespanEnabled: true };
  testBothWays(judge, [
    ...plain.map((key) => to({ [key]: 9_000_000 }, "W", "")),
    to({ accessTokenLifespan: -1 }, "W", ""),
    to({ accessTokenLifespan: 0 }, "L", "W"),
    to({ ssoSessionIdleTimeout: 0, ssoSessionMaxLifespan: 0 }, "", ""),
    to({ clientSessionIdleTimeout: 60 }, "", "W"),
    to({ clientSessionMaxLifespan: 60 }, "", "W"),
    to({ clientSessionIdleTimeout: 1800 }, "", ""),
    to({ clientOfflineSessionIdleTimeout: 60 }, "", "W"),
    to({ clientOfflineSessionMaxLifespan: 60 }, "", "W", limited),
    to({ clientOfflineSessionMaxLifespan: 60, offlineSessionMaxLifespan: 90 }, "", ""),
    to(limited, "", "W"),
    to({ offlineSessionMaxLifespan: 60 }, "", "W", limited),
    to({ ssoSessionMaxLifespanRememberMe: 90_000 }, "W", "", { rememberMe: true }),
    to({ ssoSessionIdleTimeoutRememberMe: 90_000 }, "W", "", { rememberMe: true }),
    to({ ssoSessionIdleTimeoutRememberMe: 60 }, "", "", { rememberMe: true }),
    to({ ssoSessionMaxLifespanRememberMe: 90_000 }, "", ""),
    to({ attributes: { cibaExpiresIn: "600" } }, "W", ""),
    to({ attributes: { parRequestUriLifespan: "30" } }, "", "W"),
    to({ attributes: { "actionTokenGeneratedByUserLifespan.reset-credentials": "60" } }, "", "W"),
    to({ revokeRefreshToken: true }, "", "W"),
    to({ refreshTokenMaxReuse: 2 }, "W", "", { revokeRefreshToken: true }),
    to({ refreshTokenMaxReuse: 2 }, "", ""),
    to({ notBefore: 1000 }, "L", "W"),
  ]);

  test("a longer session is told once, with both spans", () => {
    expect(reasonsOf(judge({ rememberMe: true }, { rememberMe: true, ssoSessionIdleTimeout: 7200 }))).toEqual([
      "Idle sessions last 2 hours instead of 30 minutes.",
    ]);
  });
});

describe("lockout and second factors", () => {
  const guarded = { bruteForceProtected: true };
  const waits = ["waitIncrementSeconds", "maxFailureWaitSeconds", "maxDeltaTimeSeconds"];
  testBothWays(judge, [
    to(guarded, "", "W"),
    to({ failureFactor: 100 }, "W", "", guarded),
    to({ failureFactor: 100 }, "", ""),
    to({ permanentLockout: true }, "", "W", guarded),
    to({ maxTemporaryLockouts: 3 }, "W", "", { ...guarded, permanentLockout: true }),
    to({ maxSecondaryAuthFailures: 3 }, "", "W", guarded),
    to({ bruteForceStrategy: "LINEAR" }, "", "W", guarded),
    ...[...waits, "quickLoginCheckMilliSeconds", "minimumQuickLoginWaitSeconds"].map((key) =>
      to({ [key]: 1 }, "W", "", guarded),
    ),
    ...waits.map((key) => to({ [key]: 1 }, "", "", { ...guarded, permanentLockout: true })),
    to({ otpPolicyDigits: 8 }, "", "W"),
    to({ otpPolicyPeriod: 60 }, "W", ""),
    to({ otpPolicyLookAheadWindow: 5 }, "W", ""),
    to({ otpPolicyCodeReusable: true }, "W", ""),
    to({ otpPolicyType: "hotp" }, "W", ""),
    to({ otpPolicyAlgorithm: "HmacSHA512" }, "", "W"),
    to({ webAuthnPolicyPasswordlessPasskeysEnabled: true }, "W", "L"),
    to({ webAuthnPolicyUserVerificationRequirement: "required" }, "L", "W"),
    to({ webAuthnPolicyPasswordlessUserVerificationRequirement: "preferred" }, "W", "L"),
    ...["webAuthnPolicy", "webAuthnPolicyPasswordless"].flatMap((policy): Row<object>[] => [
      to({ [`${policy}RpId`]: "example.org" }, "L", "L"),
      to({ [`${policy}RpEntityName`]: "Shop", [`${policy}AttestationConveyancePreference`]: "none" }, "", ""),
      to({ [`${policy}AttestationConveyancePreference`]: "direct" }, "", "W"),
      to({ [`${policy}AuthenticatorAttachment`]: "platform" }, "", "W"),
      to({ [`${policy}SignatureAlgorithms`]: ["RS1"] }, "W", ""),
      to({ [`${policy}ExtraOrigins`]: ["https://app.example.org"] }, "W", "L"),
      to({ [`${policy}AcceptableAaguids`]: ["a"] }, "", "W"),
      [{ [`${policy}AcceptableAaguids`]: ["a"] }, { [`${policy}AcceptableAaguids`]: ["a", "b"] }, "W", ""],
    ]),
  ]);
});

test("a new realm is marked only where it is more open than usual, and a disabled one locks nobody out", () => {
  const ordinary = {
    enabled: true,
    resetPasswordAllowed: true,
    rememberMe: true,
    verifyEmail: true,
    sslRequired: "all",
  };
  const ofNew = (fields: object) => reasonsOf(settingRisks(at, table.initial, realm(fields), true));
  expect(ofNew(ordinary)).toEqual([]);
  expect(ofNew({ ...ordinary, registrationAllowed: true })).toEqual(["Anyone can register an account."]);
  expect(judge({ enabled: false }, { enabled: false, sslRequired: "all" })).toEqual([]);
});

test("deleting a realm loses its users", () => {
  expect(lettersOf(deletionRisks(at, { enabled: true }, 3))).toBe("DL");
  expect(reasonsOf(deletionRisks(at, { enabled: false }, 3))).toEqual([expect.stringContaining("its 3 users")]);
});

describe("passwords", () => {
  const counts = ["length", "digits", "upperCase", "lowerCase", "specialChars", "passwordHistory", "passwordAge"];
  testBothWays<string>(
    (before, after) => passwordRisks(at, readPolicy(before), readPolicy(after)),
    [
      ...[...counts, "minimumPasswordLifetime"].flatMap((id): Row<string>[] => [
        [`${id}(3)`, `${id}(2)`, "W", ""],
        [id, "", "W", ""],
        [`${id}(0)`, "", "", ""],
      ]),
      ["length", "length(8)", "", ""],
      ["notUsername", "", "W", ""],
      ["notEmail", "", "W", ""],
      ["notContainsUsername", "notUsername", "W", ""],
      ["regexPattern(.*a.*)", "regexPattern(.*a.*|.*)", "W", "W"],
      ["regexPattern(.*a.*)", `regexPattern(${combinePatterns([".*a.*", ".*b.*"])})`, "", "W"],
      ["passwordBlacklist(common.txt)", "", "W", ""],
      ["forceExpiredPasswordChange(30)", "forceExpiredPasswordChange(90)", "W", "L"],
      ["forceExpiredPasswordChange(30)", "", "W", "L"],
      ["", "maxAuthAge(3600)", "W", ""],
      ["", "maxAuthAge(0)", "", "W"],
      ["", "hashAlgorithm(pbkdf2-sha256)", "W", ""],
      ["", "hashAlgorithm(argon2) and hashIterations(-1)", "", ""],
      ["hashAlgorithm(pbkdf2-sha512)", "hashAlgorithm(pbkdf2-sha512) and hashIterations(1000)", "W", ""],
      ["groupPasswordPolicy", "", "W", ""],
      ["someonesRule(3)", "", "W", ""],
      ["", "maxLength(128) and showAllUnmetRules and recoveryCodesWarningThreshold(2)", "", ""],
    ],
  );

  test("a group's weaker rule counts unless the realm or a parent asks as much", () => {
    const reasons = (ofRealm: string, ofParent: string) => {
      const parent = { id: "1", name: "staff", path: "/staff", attributes: { passwordPolicy: [ofParent] } };
      const group = { id: "2", name: "ops", path: "/staff/ops" };
      const rules = readPolicy(`groupPasswordPolicy and ${ofRealm}`);
      const transition = { group, optionPath: "", before: readPolicy("length(16)"), after: readPolicy("length(10)") };
      const desired = {
        realm: { before: rules, after: rules },
        groups: [transition],
        attribute: "passwordPolicy",
        unproven: [],
      };
      return reasonsOf(policyRisks("shop", { rules, lineages: new Map([[group.path, [group, parent]]]) }, desired));
    };
    expect(reasons("length(8)", "length(12)")).toEqual(["New passwords need only 12 characters instead of 16."]);
    expect([reasons("length(16)", ""), reasons("length(8)", "length(20)")]).toEqual([[], []]);
  });
});

describe("client policies", () => {
  const pkce = { executor: "pkce-enforcer", configuration: {} };
  const uris = (configuration: object) => ({
    executors: [{ executor: "secure-redirect-uris-enforcer", configuration }],
  });
  const roles = (names: string[], more = {}) => ({
    conditions: [{ condition: "client-roles", configuration: { roles: names, ...more } }],
  });
  const lists = ({ executors = [pkce], ...policy }: { executors?: (typeof pkce)[] }) => ({
    profiles: [{ name: "strict", executors }],
    policies: [
      {
        name: "all",
        enabled: true,
        conditions: [{ condition: "any-client", configuration: {} }],
        profiles: ["strict"],
        ...policy,
      },
    ],
  });
  const negated = { "is-negative-logic": true };
  testBothWays<object>(
    (before, after) => clientPolicyRisks(lists(before), lists(after)),
    [
      to({ enabled: false }, "W", "L"),
      to({ profiles: [] }, "W", "L"),
      to({ executors: [] }, "W", "L"),
      to({ conditions: [] }, "W", "L"),
      to({ profiles: ["strict", "fapi-1-baseline"] }, "L", "W"),
      to({ executors: [] }, "", "", { enabled: false }),
      to({ description: "For all", executors: [{ ...pkce, configuration: { "auto-configure": true } }] }, "", ""),
      to({ executors: [pkce, { executor: "suppress-refresh-token-rotation" }] }, "W", ""),
      [uris({}), uris({ "allow-http-scheme": true }), "W", "L"],
      to(roles(["a"]), "W", "L"),
      [roles(["a", "b"]), roles(["a"]), "W", "L"],
      [roles(["a"], negated), roles(["a", "b"], negated), "W", "L"],
    ],
  );
});

describe("required actions", () => {
  const action = (alias: string, fields = {}) => ({ alias, providerId: alias, enabled: true, priority: 1, ...fields });
  const disabling = (alias: string, forth: string, back: string): Row<ReturnType<typeof action>> => [
    action(alias),
    action(alias, { enabled: false }),
    forth,
    back,
  ];
  testBothWays(actionRisks, [
    ...["CONFIGURE_TOTP", "UPDATE_PASSWORD", "VERIFY_EMAIL", "webauthn-register"].map((alias) =>
      disabling(alias, "W", ""),
    ),
    ...["delete_account", "delete_credential", "idp_link"].map((alias) => disabling(alias, "", "W")),
    disabling("VERIFY_PROFILE", "", "L"),
    disabling("update_user_locale", "", ""),
    [action("CONFIGURE_TOTP"), undefined, "W", ""],
    [action("CONFIGURE_TOTP", { defaultAction: true }), action("CONFIGURE_TOTP"), "W", ""],
    [action("CONFIGURE_TOTP"), action("CONFIGURE_TOTP", { priority: 9, name: "Codes" }), "", ""],
    [action("UPDATE_PASSWORD"), action("UPDATE_PASSWORD", { config: { max_auth_age: "3600" } }), "W", ""],
    [action("UPDATE_PASSWORD"), action("UPDATE_PASSWORD", { config: { max_auth_age: "0" } }), "", "W"],
    [action("UPDATE_EMAIL", { config: { verifyEmail: "true" } }), action("UPDATE_EMAIL"), "W", ""],
  ]);
});
