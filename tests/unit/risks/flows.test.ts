import { describe, expect, test } from "vitest";
import { newRealm } from "../../../src/lib/export/new-realm.js";
import type { Flow } from "../../../src/lib/flows/model.js";
import { flowInExport } from "../../../src/lib/flows/read.js";
import type { Purpose } from "../../../src/lib/flows/walk/purpose.js";
import type { ExportedFlows } from "../../../src/lib/keycloak/flows.js";
import { flowRisks } from "../../../src/lib/parts/flow-risks.js";
import { treeOf } from "../../support/flow-model.js";
import { configured, cookieOr, hasRole, step, subFlow } from "../../support/flows.js";
import { reasonsOf, testBothWays } from "../../support/risk-rules.js";

/** Declared steps, or the alias of a built-in flow. */
type Given = object[] | string;

const builtIn = newRealm("shop") as unknown as ExportedFlows;
const flowOf = (given: Given): Flow =>
  typeof given === "string" ? flowInExport(builtIn, given).flow : treeOf(given).step.subFlow;
const judgeFor =
  (purpose: Purpose, more = {}) =>
  (before: Given, after: Given) =>
    flowRisks({ kind: "flow", name: "login" }, flowOf(before), flowOf(after), {
      purpose,
      hasPasskeys: false,
      hasOrganizations: false,
      ...more,
    });

const [password, otp] = [step("auth-username-password-form"), step("auth-otp-form")];
const otpIf = (...conditions: object[]) => subFlow("second", "CONDITIONAL", [...conditions, otp]);
const isSetUp = step("conditional-user-configured");
const level = (number: number, maxAge = "0") =>
  configured("conditional-level-of-authentication", `level ${number}`, {
    "loa-condition-level": String(number),
    "loa-max-age": maxAge,
  });
const firstLevel = (maxAge?: string) => subFlow("first", "CONDITIONAL", [level(1, maxAge), password]);
const otpUnless = (skipOtpRole: string) => configured("auth-conditional-otp-form", "otp", { skipOtpRole });
const denied = subFlow("denied", "CONDITIONAL", [hasRole("guests", "guest"), step("deny-access-authenticator")]);

describe("in a browser", () => {
  const judge = judgeFor("browser");
  testBothWays(judge, [
    [[password, otp], [password], "W", ""],
    [[password, otp], [password, otpIf(isSetUp)], "W", ""],
    [[password, otp], [password, step("auth-otp-form", "ALTERNATIVE")], "W", ""],
    [[password, otpIf(isSetUp)], [password], "W", ""],
    [[password, otpIf(isSetUp)], [password, otpIf(isSetUp, hasRole("admins", "admin"))], "W", ""],
    [[password, otpIf(isSetUp, hasRole("admins", "admin"))], [password], "W", ""],
    [[password, otpIf(hasRole("admins", "admin"))], [password, otpIf(hasRole("admins", "boss"))], "W", "W"],
    [[password, otpIf(step("someones-condition"))], [password], "W", ""],
    [[firstLevel(), otpIf(level(2))], [firstLevel()], "W", ""],
    [[firstLevel()], [firstLevel("3600")], "W", ""],
    [[password, otp], [password, otpUnless("a")], "W", ""],
    [[password, otpUnless("a")], [password, otpUnless("b")], "W", "W"],
    [[password, denied], [password], "W", "L"],
    [[password], [step("auth-username-form")], "W", "L"],
    [[password], [step("auth-username-form"), step("auth-password-form")], "", ""],
    [[password], cookieOr("forms", password), "W", ""],
    [cookieOr("forms", password), [step("auth-spnego", "ALTERNATIVE"), ...cookieOr("forms", password)], "W", "L"],
    [[password, step("someones-sms-code")], [password], "W", "L"],
    [[password, step("user-session-limits")], [password], "W", ""],
    ["browser", cookieOr("forms", password, otpIf(isSetUp)), "", ""],
    ["browser", cookieOr("forms", password, otp), "", "W"],
  ]);

  test("the reason names what is bypassed, and for whom", () => {
    expect(reasonsOf(judge("browser", cookieOr("forms", password)))).toEqual([
      "A browser login can get through without a one-time code, if the user has set up a one-time code.",
    ]);
    expect(reasonsOf(judge([password], [password, denied]))).toEqual([
      "A browser login with a password no longer gets through, if the user has the role 'guest'.",
    ]);
  });

  test("steps for passkeys and organizations count only in a realm that has them on", () => {
    const plain = cookieOr("forms", password, otpIf(isSetUp));
    for (const feature of ["hasPasskeys", "hasOrganizations"])
      expect(judgeFor("browser", { [feature]: true })(plain, "browser")).toMatchObject([{ risk: "widens_access" }]);
  });

  test("among many conditions, the one that goes is found", () => {
    const gates = Array.from({ length: 30 }, (_, index) =>
      subFlow(`gate ${index}`, "CONDITIONAL", [
        hasRole(`is ${index}`, `role ${index}`),
        step("deny-access-authenticator"),
      ]),
    );
    expect(reasonsOf(judge([password, ...gates], [password, ...gates.slice(1)]))).toEqual([
      expect.stringContaining("'role 0'"),
    ]);
  });
});

describe("in a direct grant, which cannot ask for more", () => {
  const [name, secret, code] = ["username", "password", "otp"].map((what) => step(`direct-grant-validate-${what}`));
  testBothWays(judgeFor("direct_grant"), [
    [[name, secret, code], [name, secret], "W", "L"],
    ["direct grant", [name, secret], "W", "L"],
    [[name, secret], [name], "W", "L"],
  ]);
});

describe("in a first login through a provider", () => {
  const [create, link] = ["idp-create-user-if-unique", "idp-auto-link"].map((id) => step(id, "ALTERNATIVE"));
  const existing = [step("idp-detect-existing-broker-user"), step("idp-auto-link")];
  testBothWays(judgeFor("first_login"), [
    ["first broker login", [create, link], "W", "L"],
    [existing, [create, link], "W", "L"],
  ]);
});

describe("in a reset of credentials", () => {
  const [choose, mail, reset] = ["reset-credentials-choose-user", "reset-credential-email", "reset-password"].map(
    (id) => step(id),
  );
  testBothWays(judgeFor("reset_credentials"), [
    [[choose, mail, reset], [choose, reset], "W", "L"],
    [[choose, mail, reset], "reset credentials", "W", ""],
  ]);
});

describe("in a registration", () => {
  const form = (...ids: string[]) => [
    subFlow(
      "form",
      "REQUIRED",
      ["registration-user-creation", ...ids].map((id) => step(id)),
      { subFlowType: "form-flow", providerId: "registration-page-form" },
    ),
  ];
  testBothWays(judgeFor("registration"), [
    [form("registration-password-action"), form(), "W", ""],
    [form("registration-recaptcha-action"), form(), "W", ""],
    [form("registration-terms-and-conditions"), form(), "", ""],
  ]);
});

describe("for clients", () => {
  const [secret, jwt] = ["client-secret", "client-jwt"].map((id) => step(id, "ALTERNATIVE"));
  testBothWays(judgeFor("client"), [[[jwt], [jwt, secret], "W", "L"]]);
});
