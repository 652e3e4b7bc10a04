import type { Report } from "../../../lib/task/report.js";
import { snakeCase } from "../../../lib/util/collections.js";
import type { Settings } from "../fields.js";
import { EXPIRING_AT_ZERO } from "../risks/lifespans.js";

/** People write -1 for "no limit", which none of these has. */
const NEVER_NEGATIVE = [
  ...["ssoSessionIdleTimeout", "ssoSessionMaxLifespan", "failureFactor", "maxTemporaryLockouts"],
  ...["maxSecondaryAuthFailures", "waitIncrementSeconds", "maxFailureWaitSeconds", "maxDeltaTimeSeconds"],
  ...["quickLoginCheckMilliSeconds", "minimumQuickLoginWaitSeconds"],
];
/** Below 1, the server stores one of these by itself, and then refuses every save in the console. */
const POSITIVE = ["accessCodeLifespanLogin", "accessCodeLifespanUserAction"];
const NUMBER_ATTRIBUTE = /^(cibaExpiresIn|cibaInterval|parRequestUriLifespan|actionTokenGeneratedByUserLifespan\..+)$/;

/** `changed` has the fields that the task changes. */
export function checkNumbers(before: Settings, after: Settings, changed: Settings, report: Report): void {
  for (const [key, value] of Object.entries(changed)) {
    const option = snakeCase(key);
    if (NEVER_NEGATIVE.includes(key) && Number(value) < 0) report.refuse(option, "must not be negative.");
    if (POSITIVE.includes(key) && Number(value) < 1) report.refuse(option, "must be at least 1.");
    if (key in EXPIRING_AT_ZERO && value === 0)
      report.warn(option, "0 does not lift the limit: these then expire at once.");
  }
  const { otpPolicyType, otpPolicyPeriod = 1 } = after;
  if (("otpPolicyPeriod" in changed || changed.otpPolicyType) && otpPolicyType === "totp" && otpPolicyPeriod < 1)
    report.refuse("otp_policy_period", "must be at least 1, or no one-time code works.");
  const { otpPolicyDigits = 1 } = changed;
  if (otpPolicyDigits < 1 || otpPolicyDigits > 8)
    report.refuse("otp_policy_digits", "must be from 1 to 8, or no one-time code works.");
  for (const [key, text] of Object.entries<string>(after.attributes ?? {}))
    if (NUMBER_ATTRIBUTE.test(key) && text !== before.attributes?.[key] && !/^[+-]?\d{1,9}$/.test(text))
      report.refuse(`attributes.${key}`, "must be a whole number of seconds.");
}
