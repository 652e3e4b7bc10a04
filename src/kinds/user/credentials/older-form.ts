import type { CredentialOptions } from "../user-options.js";

const OTP_KINDS = ["totp", "hotp"];

/** Old exports have a credential's secret and parameters side by side, and an OTP's kind as its type. */
export function inCurrentForm(entry: CredentialOptions): CredentialOptions & { type: string } {
  const { hashed_salted_value: value, salt, hash_iterations, algorithm, digits, period, counter = 0 } = entry;
  const given = entry.type?.trim().toLowerCase() ?? "password";
  const isOtp = OTP_KINDS.includes(given) && entry.state === "present";
  const present = { ...entry, type: isOtp ? "otp" : given };
  if (value === undefined || (entry.secret_data !== undefined && entry.credential_data !== undefined)) return present;
  const parameters = isOtp ? { subType: given, digits, period, counter } : { hashIterations: hash_iterations };
  return {
    ...present,
    secret_data: isOtp ? { value } : { value, salt },
    credential_data: { ...parameters, algorithm },
  };
}

/** The options in which the older form has what the present one keeps in its two maps. */
export const OLDER_OPTIONS: Record<string, string> = {
  value: "hashed_salted_value",
  hashIterations: "hash_iterations",
};
