import type { Credential } from "../../../lib/keycloak/credentials.js";
import { childPath } from "../../../lib/task/problems.js";
import type { Report } from "../../../lib/task/report.js";
import { isMap, parsedIfJson } from "../../../lib/util/json.js";
import { didYouMean } from "../../../lib/util/suggest.js";
import type { DesiredCredentials, DesiredPassword } from "../model.js";
import type { Options } from "../schema.js";
import type { CredentialOptions } from "../user-options.js";
import { inCurrentForm, OLDER_OPTIONS } from "./older-form.js";

type Refuse = (key: string, problem: string) => void;
type Data = Record<string, unknown>;

/** The types that can be imported, with the keys without which the server would store them and then fail at login. */
const NEEDED_KEYS = new Map<string, { secret_data: string[]; credential_data: string[] }>([
  ["password", { secret_data: ["value", "salt"], credential_data: ["algorithm", "hashIterations"] }],
  ["otp", { secret_data: ["value"], credential_data: ["subType", "digits", "algorithm"] }],
  ["webauthn", { secret_data: [], credential_data: ["credentialId"] }],
  ["webauthn-passwordless", { secret_data: [], credential_data: ["credentialId"] }],
  ["recovery-authn-codes", { secret_data: ["codes"], credential_data: [] }],
]);

export function desiredCredentials(
  entries: CredentialOptions[],
  { update_password }: Options,
  report: Report,
): DesiredCredentials {
  const desired: DesiredCredentials = { imports: [], removals: [] };
  for (const [index, given] of entries.entries()) {
    const option = childPath("credentials", index);
    const refuse: Refuse = (key, problem) => report.refuse(childPath(option, key), problem);
    const entry = inCurrentForm(given);
    const { type } = entry;
    if (entry.state === "absent" && given.type === undefined) {
      refuse("type", "required.");
    } else if (entry.state === "absent") {
      const meant = NEEDED_KEYS.has(type) ? "" : didYouMean(type, NEEDED_KEYS.keys());
      if (meant) report.warn(childPath(option, "type"), `'${type}' is no type of Keycloak's own.${meant}`);
      desired.removals.push({ type, userLabel: entry.user_label });
    } else if (type === "password") {
      if (desired.password) report.warn("credentials", "more than one password is listed. The last is used.");
      if (entry.value && entry.secret_data !== undefined)
        report.warn(option, "has both a value and a hash. The value is used, as in the server's import.");
      if (/[\n\r]$/.test(entry.value ?? "") && entry.value?.trim())
        report.warn(
          childPath(option, "value"),
          "the password ends in a line break, which nobody can type into the login form. Write it after |- or >-, or filter it with trim.",
        );
      desired.password = { option, ...desiredPassword(entry, refuse) };
    } else if (entry.value) {
      refuse(
        "value",
        `the server would store this as the password. A credential of type '${type}' takes secret_data and credential_data.`,
      );
    } else if (type !== "password-history") {
      // Exports list earlier passwords, which the Admin API cannot import.
      const { credential } = imported(type, entry, refuse);
      if (desired.imports.some((other) => other.type === type && sameLabel(other, credential))) {
        refuse("user_label", "two credentials of one type cannot share a label.");
      }
      desired.imports.push(credential);
    }
  }
  const { password, removals } = desired;
  if (password?.credential.temporary && update_password === "on_change") {
    const problem =
      "update_password: on_change would undo the user's own choice on every run. Use on_create, or always for a reset.";
    report.refuse(childPath(password.option, "temporary"), problem);
  }
  if (password && removals.some(({ type }) => type === "password")) {
    report.refuse("credentials", "the password is listed as both present and absent.");
  }
  return desired;
}

/** The server compares labels without case and outer spaces. Two credentials without one are not the same. */
export function sameLabel(one: { userLabel?: string }, other: { userLabel?: string }): boolean {
  return one.userLabel !== undefined && one.userLabel.trim().toLowerCase() === other.userLabel?.trim().toLowerCase();
}

function desiredPassword(entry: CredentialOptions, refuse: Refuse): Omit<DesiredPassword, "option"> {
  const { value, temporary } = entry;
  const hasHash = entry.secret_data !== undefined || entry.credential_data !== undefined;
  if (!value && hasHash) {
    const { credential, secret, parameters } = imported("password", entry, refuse);
    const algorithm = parameters.algorithm === undefined ? undefined : String(parameters.algorithm);
    return { credential: { ...credential, temporary }, secret: String(secret.value), algorithm };
  }
  if (value === undefined) refuse("value", "required, unless secret_data and credential_data give a hash.");
  else if (/^[\0- \s]*$/.test(value)) refuse("value", "the password is blank. Check the variable that it comes from.");
  return { credential: { type: "password", value, temporary }, secret: value ?? "" };
}

function imported(
  type: string,
  entry: CredentialOptions,
  refuse: Refuse,
): { credential: Credential; secret: Data; parameters: Data } {
  const needed = NEEDED_KEYS.get(type);
  if (!needed) {
    const types = [...NEEDED_KEYS.keys()];
    refuse("type", `must be one of ${types.join(", ")}.${didYouMean(type, types)}`);
    return { credential: { type }, secret: {}, parameters: {} };
  }
  const { subType, algorithm = "argon2" } = asMap(entry.credential_data) ?? {};
  // Other hashes, such as bcrypt, hold their salt themselves.
  const isNeeded = (name: string): boolean => name !== "salt" || /^(argon2|pbkdf2)/.test(String(algorithm));
  const isOlderForm = entry.hashed_salted_value !== undefined;
  if (isOlderForm && subType === "totp" && !asMap(entry.credential_data)?.period)
    refuse("period", "required for totp.");
  const read = (key: keyof typeof needed): Data => {
    const data = asMap(entry[key]);
    const lacking = needed[key].filter((name) => isNeeded(name) && (data?.[name] ?? "") === "");
    if (entry[key] === undefined) refuse(key, `required to import a credential of type '${type}'.`);
    else if (!data) refuse(key, "must be a JSON object, as Keycloak exports it.");
    else if (isOlderForm) for (const name of lacking) refuse(OLDER_OPTIONS[name] ?? name, "required.");
    else if (lacking.length > 0) refuse(key, `lacks ${lacking.join(" and ")}.`);
    return data ?? {};
  };
  const [secret, parameters] = [read("secret_data"), read("credential_data")];
  const credential = {
    type,
    secretData: JSON.stringify(secret),
    credentialData: JSON.stringify(parameters),
    userLabel: entry.user_label?.trim() || undefined,
    createdDate: entry.created_date,
  };
  return { credential, secret, parameters };
}

function asMap(given: unknown): Data | undefined {
  const parsed = parsedIfJson(given);
  return isMap(parsed) ? parsed : undefined;
}
