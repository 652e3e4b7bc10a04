// Tries every way that a person has through a flow on the real server.
import { createHmac } from "node:crypto";
import { Browser } from "./browser.js";
import { person } from "./realm.js";

const OTP_SECRET = "the-secret-of-all-devices";

/** For a realm whose people log in many times within one period of a code. */
export const REUSABLE_CODES = {
  otpPolicyType: "totp",
  otpPolicyAlgorithm: "HmacSHA1",
  otpPolicyDigits: 6,
  otpPolicyPeriod: 30,
  otpPolicyLookAheadWindow: 1,
  otpPolicyCodeReusable: true,
};

export function personWith(username, { password = true, otp = false, realmRoles = [] }) {
  const user = person(username);
  const device = {
    type: "otp",
    secretData: JSON.stringify({ value: OTP_SECRET }),
    credentialData: JSON.stringify({ subType: "totp", digits: 6, period: 30, algorithm: "HmacSHA1", counter: 0 }),
  };
  return { ...user, realmRoles, credentials: [...(password ? user.credentials : []), ...(otp ? [device] : [])] };
}

export function currentCode() {
  const counter = Buffer.alloc(8);
  counter.writeBigUInt64BE(BigInt(Math.floor(Date.now() / 30_000)));
  const hash = createHmac("sha1", OTP_SECRET).update(counter).digest();
  return String((hash.readUInt32BE(hash[19] & 15) & 0x7fffffff) % 1e6).padStart(6, "0");
}

/**
 * Every login that gets through, as the credentials that it gave. `otp set-up` is the page on which the user would
 * register a device. It fills in each form, and also takes each offer under "Try another way".
 */
export async function everyLogin(realm, clientId, username, cookies = new Map()) {
  const logins = [];
  const answers = { username, password: `${username}-password` };

  async function follow(choices) {
    const browser = new Browser();
    browser.cookies = new Map(cookies);
    await browser.open(realm, clientId);
    const given = [];
    const has = (field) => new RegExp(`<input[^>]*name="${field}"`).test(browser.page);
    for (let turn = 0; !browser.loggedIn; turn++) {
      if (has("totpSecret")) return logins.push([...given, "otp set-up"]);
      if (turn > 8 || !["username", "password", "otp"].some(has)) return undefined;
      if (choices[turn]) await browser.submit({ authenticationExecution: choices[turn] });
      else if (turn >= choices.length && has("tryAnotherWay")) {
        await browser.submit({ tryAnotherWay: "on" });
        const offers = browser.page.matchAll(/name="authenticationExecution" value="([^"]+)"/g);
        const before = Array.from({ length: turn }, (_, index) => choices[index]);
        for (const offer of new Set([undefined, ...Array.from(offers, ([, id]) => id)]))
          await follow([...before, offer]);
        return undefined;
      }
      const fields = ["username", "password", "otp"].filter(has);
      if (browser.loggedIn || fields.length === 0) continue;
      given.push(...fields);
      await browser.submit(Object.fromEntries(fields.map((field) => [field, answers[field] ?? currentCode()])));
      if (/Invalid (username or )?password/.test(browser.page) && has("password")) return undefined;
    }
    return logins.push(given);
  }

  await follow([]);
  return logins;
}
