// What each of Keycloak's own steps can do to a login. The Admin API tells none of this.
import type { Step } from "../model.js";
import { type Purpose, showsPages } from "./purpose.js";

/** The ways to prove who one is, by the words that `expect` has for them. */
export const PROOFS = [
  "cookie",
  "password",
  "otp",
  "passkey",
  "webauthn",
  "recovery_code",
  "kerberos",
  "certificate",
  "email",
  "identity_provider",
] as const;
export type Proof = (typeof PROOFS)[number] | "other";

/** What not every login has: a session's cookie, a client that names an identity provider, passkeys in the forms. */
export type Aid = "session" | "hint" | "passkeys";

export interface Outcome {
  /** After `fails`, an alternative may still let the user in. `leaves` hands the login to an identity provider. */
  result: "passes" | "fails" | "refuses" | "leaves";
  identifies?: true;
  proves?: Proof;
  /** The user submits a form, after which the server looks again at the conditions that did not hold. */
  submits?: true;
  needs?: Aid;
  /** Completes a sentence that starts with the step's name. */
  note?: string;
}

export interface Behaviour {
  outcomes: Outcome[];
  needsUser?: true;
  /** What the user must have set up for the step to run. */
  credential?: Proof;
  /** As a REQUIRED step, it lets a user without that credential pass, and set one up afterwards. */
  offersSetUp?: true;
  /** What `conditional-user-configured` makes of a step without a `credential`. By default, it counts as set up. */
  isSetUp?: false | "varies";
  /** The only kind of login that it works in. */
  suits?: "pages" | "direct_grant" | "first_login";
}

const PASSES: Outcome = { result: "passes" };
const FAILS: Outcome = { result: "fails", note: "does not apply" };
const FORM: Outcome = { result: "passes", submits: true };
const BY_PASSKEY: Outcome = {
  ...FORM,
  identifies: true,
  proves: "passkey",
  needs: "passkeys",
  note: "takes a passkey",
};
const TO_PROVIDER: Outcome = {
  result: "leaves",
  proves: "identity_provider",
  note: "hands over to an identity provider",
};

const identifying = (proves: Proof): Outcome => ({ result: "passes", identifies: true, proves });
const page = (...outcomes: Outcome[]): Behaviour => ({ outcomes, suits: "pages" });
const brokering = (...outcomes: Outcome[]): Behaviour => ({ outcomes, suits: "first_login", isSetUp: "varies" });
const secondFactor = (credential: Proof): Behaviour => ({
  ...page({ ...FORM, proves: credential }),
  needsUser: true,
  credential,
  offersSetUp: true,
});

const STOCK: Record<string, Behaviour> = {
  "allow-access-authenticator": { outcomes: [PASSES], isSetUp: false },
  "deny-access-authenticator": { outcomes: [{ result: "refuses", note: "refuses the login" }], isSetUp: false },
  "user-session-limits": { outcomes: [PASSES] },

  "auth-cookie": {
    outcomes: [
      { ...identifying("cookie"), needs: "session" },
      { result: "fails", note: "finds no session" },
      { ...identifying("cookie"), result: "fails", needs: "session", note: "knows the user, who must log in again" },
    ],
  },
  "auth-spnego": { outcomes: [identifying("kerberos"), FAILS] },
  "auth-x509-client-username-form": { outcomes: [identifying("certificate"), FAILS] },
  "identity-provider-redirector": { outcomes: [{ ...TO_PROVIDER, needs: "hint" }, FAILS] },
  "http-basic-authenticator": { outcomes: [identifying("password"), FAILS] },
  "docker-http-basic-authenticator": { outcomes: [identifying("password"), FAILS] },
  organization: {
    outcomes: [
      FAILS,
      { result: "fails", identifies: true, submits: true, note: "takes the username" },
      { ...identifying("cookie"), needs: "session" },
      TO_PROVIDER,
    ],
    isSetUp: "varies",
  },

  "auth-username-form": page({ ...FORM, identifies: true }, BY_PASSKEY),
  "auth-username-password-form": page({ ...identifying("password"), submits: true }, BY_PASSKEY),
  "auth-password-form": {
    ...page({ ...FORM, proves: "password" }, BY_PASSKEY),
    needsUser: true,
    credential: "password",
  },
  "auth-otp-form": secondFactor("otp"),
  "auth-conditional-otp-form": secondFactor("otp"),
  "auth-recovery-authn-code-form": secondFactor("recovery_code"),
  "webauthn-authenticator": secondFactor("webauthn"),
  "webauthn-authenticator-passwordless": {
    ...page({ ...identifying("passkey"), submits: true }),
    credential: "passkey",
    offersSetUp: true,
  },

  "direct-grant-validate-username": { outcomes: [{ ...PASSES, identifies: true }], suits: "direct_grant" },
  "direct-grant-auth-x509-username": { outcomes: [identifying("certificate")], suits: "direct_grant" },
  "direct-grant-validate-password": {
    outcomes: [{ ...PASSES, proves: "password" }],
    needsUser: true,
    suits: "direct_grant",
  },
  "direct-grant-validate-otp": {
    outcomes: [{ ...PASSES, proves: "otp" }],
    needsUser: true,
    credential: "otp",
    suits: "direct_grant",
  },

  "reset-credentials-choose-user": page({ ...FORM, identifies: true }),
  "reset-credential-email": page({ ...FORM, proves: "email" }),
  "reset-password": { outcomes: [PASSES], needsUser: true },
  "reset-otp": { outcomes: [PASSES], needsUser: true, isSetUp: "varies" },

  "idp-review-profile": brokering(PASSES, FORM),
  "idp-confirm-link": brokering(FORM),
  "idp-confirm-override-link": brokering(PASSES, FORM),
  "idp-detect-existing-broker-user": brokering(PASSES),
  "idp-add-organization-member": brokering(PASSES, FAILS),
  "idp-create-user-if-unique": brokering({ ...PASSES, identifies: true }, FAILS),
  "idp-auto-link": brokering({ ...PASSES, identifies: true }, FAILS),
  "idp-email-verification": brokering({ ...identifying("email"), submits: true }, FAILS),
  "idp-username-password-form": brokering({ ...identifying("password"), submits: true }),

  "registration-page-form": page(FORM),
  "registration-user-creation": { outcomes: [identifying("other")] },
  "registration-password-action": { outcomes: [{ ...PASSES, proves: "password" }] },
  "registration-recaptcha-action": { outcomes: [PASSES] },
  "registration-recaptcha-enterprise": { outcomes: [PASSES] },
  "registration-terms-and-conditions": { outcomes: [PASSES] },
};

/** Someone else's provider gets the benefit of the doubt. */
const CUSTOM: Behaviour = { outcomes: [identifying("other"), FAILS], isSetUp: "varies" };

export const STOCK_PROVIDERS = Object.keys(STOCK);

export function isStock(provider = ""): boolean {
  return Object.hasOwn(STOCK, provider);
}

export function behaviourOf({ provider = "", config }: Step): Behaviour {
  const behaviour = (isStock(provider) && STOCK[provider]) || CUSTOM;
  const values = config?.values ?? {};
  if (provider === "identity-provider-redirector" && values.defaultProvider) return { outcomes: [TO_PROVIDER, FAILS] };
  if (provider === "auth-conditional-otp-form" && maySkipOtp(values))
    return { ...behaviour, outcomes: [...behaviour.outcomes, { ...PASSES, note: "is skipped, as its config allows" }] };
  return behaviour;
}

export function maySkipOtp(values: Record<string, string>): boolean {
  const exemptions = ["otpControlAttribute", "skipOtpRole", "noOtpRequiredForHeaderPattern"];
  return values.defaultOtpOutcome === "skip" || exemptions.some((key) => key in values);
}

export function suitsPurpose({ suits }: Behaviour, purpose: Purpose): boolean {
  return suits === undefined || (suits === "pages" ? showsPages(purpose) : suits === purpose);
}
