import { describe, expect, test } from "vitest";
import { webClient } from "../../support/browser.js";
import { configured, cookieOr, hasRole, QUICK_HASHING, step, subFlow } from "../../support/flows.js";
import { everyLogin, personWith, REUSABLE_CODES } from "../../support/logins.js";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";

const realm = useRealm({
  ...QUICK_HASHING,
  ...REUSABLE_CODES,
  organizationsEnabled: true,
  roles: { realm: [{ name: "admin" }, { name: "v1.reader" }], client: { "shop.web": [{ name: "clerk" }] } },
  users: [personWith("mira", { otp: true, realmRoles: ["admin"] })],
  clients: [webClient("kiosk"), webClient("shop.web")],
});
const flows = moduleIn("authentication_v2", realm);
const [login, otp] = [step("auth-username-password-form"), step("auth-otp-form")];
const bound = (steps, more = {}) => ({
  alias: "login",
  authenticationExecutions: steps,
  bindings: { clients: [{ client_id: "kiosk", flow: "browser" }] },
  ...more,
});
const otpIf = (...conditions) =>
  cookieOr("login forms", login, subFlow("login 2fa", "CONDITIONAL", [...conditions, otp]));
const review = async (task) => (await flows.succeed(task, { check: true })).warnings;

const WITHOUT_OTP = [["username", "password"]];
const NOBODY = [];

test.each([
  [
    "alternatives beside a username form",
    [
      step("auth-username-form"),
      step("auth-password-form", "ALTERNATIVE"),
      step("webauthn-authenticator", "ALTERNATIVE"),
    ],
    [/auth-password-form and webauthn-authenticator can never run/, /^Anyone who knows a username/],
    [["username"]],
  ],
  [
    "a mistyped key",
    otpIf(configured("conditional-user-role", "admins", { condUserrole: "admin" })),
    [/config\.condUserrole: .*Did you mean 'condUserRole'/, /has no condUserRole, so it never holds/],
    WITHOUT_OTP,
  ],
  [
    "a mistyped role",
    otpIf(hasRole("admins", "admni")),
    [/role 'admni' does not exist\. Did you mean 'admin'.*never holds/],
    WITHOUT_OTP,
  ],
  ["a condition without a config", otpIf(step("conditional-user-role")), [/has no condUserRole/], WITHOUT_OTP],
  ["no condition", otpIf(), [/has no enabled condition, so it is always skipped, and auth-otp-form/], WITHOUT_OTP],
  [
    "OTP beside the alternatives",
    [...cookieOr("login forms", login), otp],
    [/can never run/, /always fails/, /^Nobody can/],
    NOBODY,
  ],
  [
    "OTP as CONDITIONAL",
    [...cookieOr("login forms", login), step("auth-otp-form", "CONDITIONAL")],
    [/can never run/, /only a sub-flow can be CONDITIONAL/, /always fails/, /^Nobody can/],
    NOBODY,
  ],
  [
    "direct grant steps",
    [step("direct-grant-validate-username"), step("direct-grant-validate-password")],
    [/can never run/, /username cannot work in a browser/, /password cannot work in a browser/, /^Nobody can/],
    NOBODY,
  ],
  [
    "a broken pattern, for someone without the attribute",
    otpIf(
      configured("conditional-user-attribute", "admins", {
        attribute_name: "job",
        attribute_expected_value: "*admin",
        regex: "true",
      }),
    ),
    [/attribute_expected_value: .*fails the login of everyone who has the attribute\. The pattern/],
    WITHOUT_OTP,
  ],
  ["a sound flow", otpIf(hasRole("admins", "admin")), [], [["username", "password", "otp"]]],
])("%s: the warnings foretell the logins", async (_, steps, patterns, logins) => {
  const foretold = await review(bound(steps));
  expect(foretold).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
  expect((await flows.succeed(bound(steps))).warnings).toEqual(foretold);
  expect(await everyLogin(realm, "kiosk", "mira")).toEqual(logins);
});

test("no built-in flow gets a warning, bound or not", async () => {
  const settings = await realm.get();
  const slots = {
    browser: settings.browserFlow,
    registration: settings.registrationFlow,
    direct_grant: settings.directGrantFlow,
    reset_credentials: settings.resetCredentialsFlow,
    client_authentication: settings.clientAuthenticationFlow,
    docker_authentication: settings.dockerAuthenticationFlow,
    first_broker_login: settings.firstBrokerLoginFlow,
  };
  for (const [slot, alias] of Object.entries(slots))
    expect([await review({ alias }), await review({ alias, bindings: { realm: [slot] } })], alias).toEqual([[], []]);
});

describe("configs", () => {
  test("a mistyped key is named, and its value is not", async () => {
    const captcha = configured("registration-recaptcha-action", "captcha", {
      "secret.kye": "s3cret",
      "default.reference.value": "x",
    });
    const form = subFlow("sign-up form", "REQUIRED", [step("registration-user-creation"), captcha], {
      subFlowType: "form-flow",
    });
    const result = await flows.succeed({ alias: "sign-up", authenticationExecutions: [form] }, { check: true });
    expect(result.warnings).toEqual([expect.stringMatching(/no key 'secret\.kye'.*Did you mean 'secret\.key'/)]);
    expect(JSON.stringify(result)).not.toContain("s3cret");
  });

  test.each([
    [hasRole("c", "shop.web.clerk"), []],
    [hasRole("c", "v1.reader"), []],
    [hasRole("c", "shop.web.clerc"), [/client 'shop.web' has no role 'clerc'\. Did you mean 'clerk'/]],
    [hasRole("c", "shop.web/clerk"), [/is written CLIENT_ID\.ROLE/]],
    [hasRole("c", "admin", { negate: "yes" }), [/reads 'yes' as false/]],
  ])("a role condition, case %#", async (condition, patterns) => {
    expect(await review(bound(otpIf(condition)))).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
  });

  test("a value outside the choices, and a default provider that does not exist", async () => {
    const redirector = configured("identity-provider-redirector", "idp", { defaultProvider: "partner" }, "ALTERNATIVE");
    const maybeOtp = configured("auth-conditional-otp-form", "maybe", { defaultOtpOutcome: "forse" });
    expect(await review(bound([redirector, ...cookieOr("login forms", login, maybeOtp)]))).toEqual([
      expect.stringContaining("Did you mean 'force'?"),
      expect.stringContaining("identity provider 'partner' does not exist"),
    ]);
  });

  test("an account that may not look a role up is not stopped", async () => {
    const account = await realm.serviceAccount("creator", ["manage-realm"]);
    const steps = [login, subFlow("own 2fa", "CONDITIONAL", [hasRole("own clerks", "shop.web.clerk"), otp])];
    const task = {
      ...account,
      alias: "own",
      authenticationExecutions: steps,
      expect: [{ one_of: ["otp"], when: "own clerks" }],
    };
    expect((await flows.converge(task)).warnings).toEqual([]);
  });
});

describe("expect", () => {
  const expectations = [{ one_of: ["cookie", "password", "passkey"] }, { one_of: ["otp"], when: "admins" }];

  test("a way that lacks a step fails the task before any write, and is shown", async () => {
    await flows.succeed(bound(otpIf(hasRole("admins", "admin")), { expect: expectations }));
    const proxy = await startProxy();
    const steps = otpIf(hasRole("admins", "admin"), step("conditional-user-configured"));
    for (const check of [true, false]) {
      const { errors } = await flows.refuse(bound(steps, { expect: expectations, auth_keycloak_url: proxy.url }), {
        check,
      });
      expect(errors).toEqual([
        "expect[1]: a browser login can get through without otp when 'admins' holds: (1) auth-cookie finds no session, (2) auth-username-password-form passes, (3) sub-flow 'login 2fa' is skipped, since conditional-user-configured does not hold.",
      ]);
    }
    expect(proxy.writes()).toEqual([]);
  });

  test("a role that does not exist fails it, but in check mode an earlier task may create the role", async () => {
    const task = bound(otpIf(hasRole("admins", "later")), { expect: expectations });
    expect((await flows.refuse(task)).msg).toMatch(/^expect\[1\]: .*never holds/);
    expect(await review(task)).toContainEqual(expect.stringMatching(/^expect\[1\]: .*unless an earlier task/));
  });

  test("mistyped names are refused without a request", async () => {
    const proxy = await startProxy();
    const mistyped = [{ one_of: ["pasword"], when: "admnis" }];
    const { errors } = await flows.refuse(
      bound(otpIf(hasRole("admins", "admin")), { expect: mistyped, auth_keycloak_url: proxy.url }),
    );
    expect(errors).toEqual([
      expect.stringMatching(/^expect\[0\]\.one_of\[0\]: .*Did you mean 'password'/),
      expect.stringMatching(/^expect\[0\]\.when: .*Did you mean 'admins'/),
    ]);
    expect(proxy.requests).toEqual([]);
  });

  test("a flow on the server is judged as it is", async () => {
    await flows.succeed({ alias: "direct grant", expect: [{ one_of: "password" }] });
    expect((await flows.refuse({ alias: "direct grant", expect: [{ one_of: "otp" }] })).msg).toContain("without otp");
  });

  test("passkeys in the realm's forms are a way", async ({ skip }) => {
    skip(!(await isAtLeast26(4)));
    await realm.put("", { ...(await realm.get()), webAuthnPolicyPasswordlessPasskeysEnabled: true });
    expect((await flows.refuse(bound([login], { expect: [{ one_of: ["password"] }] }))).msg).toContain(
      "takes a passkey",
    );
  });
});

test("the diff shows the value of a key in another spelling, unless that key is a secret's", async () => {
  const steps = [configured("conditional-user-role", "typed", { condUserrole: "admin", token: "s3cret-1" })];
  const captcha = configured("registration-recaptcha-action", "captcha", { "secret.Key": "s3cret-2" });
  const form = { ...subFlow("typos form", "REQUIRED", [captcha]), subFlowType: "form-flow" };
  const result = await flows.succeed({ alias: "typos", authenticationExecutions: [...steps, form] }, { check: true });
  expect(result.diff.after).toContain('condUserrole: "admin"');
  expect(JSON.stringify(result)).not.toContain("s3cret");
});
