import { describe, expect, test } from "vitest";
import { walk } from "../../src/lib/flows/walk/walk.js";
import { slipsOf, treeOf, unmet } from "../support/flow-model.js";
import { configured, cookieOr, hasRole, step, subFlow } from "../support/flows.js";

const [username, password, login, otp, passkey, allow, deny, isSetUp] = [
  "auth-username-form",
  "auth-password-form",
  "auth-username-password-form",
  "auth-otp-form",
  "webauthn-authenticator-passwordless",
  "allow-access-authenticator",
  "deny-access-authenticator",
  "conditional-user-configured",
].map((provider) => step(provider));
const or = (one) => ({ ...one, requirement: "ALTERNATIVE" });
const when = (alias, ...steps) => subFlow(alias, "CONDITIONAL", steps);
const admins = hasRole("admins", "admin");
const others = hasRole("others", "admin", { negate: "true" });
const level = (n) => configured("conditional-level-of-authentication", `level ${n}`, { "loa-condition-level": `${n}` });
const unlessRan = (flow_to_check) =>
  configured("conditional-sub-flow-executed", `no ${flow_to_check}`, { flow_to_check, check_result: "not-executed" });

const stepUp = cookieOr("forms", when("first", level(1), login), when("second", level(2), otp));
const secondFactorOrDenial = cookieOr(
  "forms",
  login,
  when("2fa", isSetUp, or(otp), or(step("webauthn-authenticator"))),
  when("denial", unlessRan("2fa"), deny),
);

describe("no warning for", () => {
  test.each([
    ["OTP for a role", cookieOr("forms", login, when("2fa", admins, otp))],
    [
      "a choice of credentials",
      cookieOr("forms", username, subFlow("any", "REQUIRED", [or(passkey), or(subFlow("both", "", [password, otp]))])),
    ],
    [
      "a role and its negation",
      cookieOr("forms", username, when("a", admins, password, otp), when("b", others, password)),
    ],
    ["step-up levels", stepUp],
    ["a denial without a second factor", secondFactorOrDenial],
    [
      "a password for those without OTP",
      [username, when("2fa", isSetUp, otp), when("else", unlessRan("2fa"), password)],
    ],
    ["a condition before the login form", [when("2fa", admins, otp), login]],
    [
      "a default identity provider",
      [configured("identity-provider-redirector", "idp", { defaultProvider: "partner" })],
    ],
    ["custom providers", [username, step("sms"), when("far", step("ip-range"), or(otp), or(step("mail-code")))]],
    ["a passkey alone", [passkey]],
  ])("%s", (_, steps) => {
    expect([slipsOf(steps), slipsOf(steps, null)]).toEqual([[], []]);
  });

  test("OTP after an identity provider", () => {
    expect([slipsOf([otp], "post_login"), slipsOf([otp], null)]).toEqual([[], []]);
  });
});

describe("a warning for", () => {
  test.each([
    ["ignored alternatives", [login, or(otp)], [/auth-otp-form can never run/]],
    ["a credential that anyone may set up", [username, otp], [/^Anyone.*has no otp set one up/]],
    ["a password for some only", [username, when("a", admins, password)], [/^Anyone.*'admins' does not hold/]],
    ["a way around the password", [username, subFlow("s", "REQUIRED", [or(password), or(allow)])], [/^Anyone/]],
    [
      "a condition in a REQUIRED sub-flow",
      [login, subFlow("s", "REQUIRED", [admins, otp])],
      [/ignores conditional-user-role/],
    ],
    ["a condition beside its sub-flow", [login, admins, when("s", otp)], [/Keycloak ignores/, /no enabled condition/]],
    ["a disabled condition", [login, when("s", { ...admins, requirement: "DISABLED" }, otp)], [/always skipped/]],
    ["a condition without steps", [login, when("s", admins), otp], [/no enabled step beside its conditions/]],
    ["opposite conditions", [login, when("s", admins, others, otp)], [/'others' can never hold/]],
    [
      "a sub-flow that only some get through",
      [login, subFlow("s", "REQUIRED", [when("t", admins, otp)])],
      [/fails each login to which none applies/],
    ],
    ["OTP before the user is known", [otp, login], [/can never run/, /always fails/, /^Nobody can/]],
    ["a denial for all", [login, deny, otp], [/auth-otp-form can never run/, /^Nobody can.*refuses/]],
    ["a denial as the first alternative", [or(deny), or(login)], [/can never run/, /^Nobody can/]],
    ["a cookie that is required", [step("auth-cookie"), login], [/^Nobody who starts at the login page/]],
    ["a cookie after the form", [or(login), or(step("auth-cookie"))], [/ends single sign-on/]],
    ["a broker's step", [step("idp-auto-link")], [/cannot work in a browser login/, /^Nobody can/]],
  ])("%s", (_, steps, patterns) => {
    expect(slipsOf(steps)).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
  });

  test.each([
    ["direct_grant", [login], /cannot work in a direct grant/],
    ["direct_grant", [step("direct-grant-validate-username")], /^Anyone/],
    [
      "reset_credentials",
      [step("reset-credentials-choose-user"), step("reset-password")],
      /^Anyone.*reset-credential-email/,
    ],
    ["post_login", [when("2fa", admins, otp)], /fails each login to which none applies/],
  ])("a slip in a flow for %s", (slot, steps, pattern) => {
    expect(slipsOf(steps, slot)[0]).toMatch(pattern);
  });

  test("a second REQUIRED step of a client flow", () => {
    expect(slipsOf([step("client-secret"), step("client-jwt")], "client_authentication", "client-flow")).toEqual([
      expect.stringMatching(/^client-jwt can never run/),
    ]);
  });
});

describe("expect", () => {
  const forAdmins = { one_of: ["otp"], when: "admins" };

  test.each([
    [cookieOr("forms", login, when("2fa", admins, otp)), forAdmins],
    [cookieOr("forms", login, when("2fa", admins, otp)), { one_of: ["auth-otp-form"], when: "2fa" }],
    [cookieOr("forms", login, otp), { one_of: ["cookie", "forms"] }],
    [stepUp, { one_of: ["otp"], when: "level 2" }],
    [stepUp, { one_of: ["cookie", "password"] }],
    [secondFactorOrDenial, { one_of: ["cookie", "otp", "webauthn"] }],
  ])("holds, case %#", (steps, expectation) => {
    expect(unmet(steps, expectation)).toBeUndefined();
  });

  test.each([
    [[or(passkey), ...cookieOr("forms", login, when("2fa", admins, otp))], forAdmins, /\(1\) webauthn\S+ passes\.$/],
    [[login, when("2fa", admins, isSetUp, otp)], forAdmins, /conditional-user-configured does not hold/],
    [[login, when("2fa", hasRole("admins", ""), otp)], forAdmins, /never holds/],
    [[username, passkey], { one_of: ["passkey"] }, /set one up/],
    [[login, configured("auth-conditional-otp-form", "c", { skipOtpRole: "r" })], { one_of: ["otp"] }, /is skipped/],
    [[or(step("identity-provider-redirector")), or(login)], { one_of: ["password"] }, /hands over/],
    [[login, deny], { one_of: ["password"] }, /nobody can finish/],
  ])("fails, case %#", (steps, expectation, pattern) => {
    expect(unmet(steps, expectation)).toMatch(pattern);
  });

  test("a form that takes passkeys is a way without a password", () => {
    expect(unmet([login], { one_of: ["password"] }, { aids: ["passkeys"] })).toMatch(/takes a passkey/);
  });
});

describe("the cost", () => {
  const range = (length) => Array.from({ length }, (_, index) => index);
  const guarded = (n, suffix = "") => when(`if ${n}${suffix}`, hasRole(`role ${n}${suffix}`, `role ${n}`), otp);

  /** How often the walk looks at a step, which it does once for each way that it carries there. */
  function effort(steps) {
    let count = 0;
    const { isApproximate } = walk(treeOf(steps), { purpose: "browser", aids: ["session"], seeks: () => ++count < 0 });
    return { count, isApproximate };
  }

  const nested = (n) =>
    n === 0
      ? [login, otp]
      : [subFlow(`a${n}`, "ALTERNATIVE", [username, password]), subFlow(`b${n}`, "ALTERNATIVE", nested(n - 1))];
  test.each([
    ["conditions in a row", (n) => [login, ...range(n).map((index) => guarded(index))]],
    [
      "choices in a row",
      (n) => [login, ...range(n).map((index) => subFlow(`s${index}`, "REQUIRED", [or(otp), or(password)]))],
    ],
    [
      "conditions that recur",
      (n) => [login, ...["a", "b"].flatMap((suffix) => range(n).map((index) => guarded(index, suffix)))],
    ],
    ["conditions before the user is known", (n) => [...range(n).map((index) => guarded(index)), login]],
  ])("of %s doubles with their number, while the ways are squared", (_, flowOf) => {
    expect(effort(flowOf(48)).count).toBeLessThan(effort(flowOf(24)).count * 3);
  });

  test("of nested choices grows with their depth, not with its powers", () => {
    expect(effort(nested(40)).count).toBeLessThan(effort(nested(20)).count * 5);
  });

  test("only conditions that recur in great number make the answer approximate", () => {
    const recurring = (n) => [
      login,
      ...["a", "b"].flatMap((suffix) => range(n).map((index) => guarded(index, suffix))),
    ];
    expect([effort(recurring(5)).isApproximate, effort(recurring(20)).isApproximate]).toEqual([false, true]);
  });
});
