// What is known of a provider's config keys.

import { COMMON_FEDERATION_KEYS } from "../../lib/parts/component-description.js";
import type { Config } from "../../lib/parts/provider-mappers.js";
import { toBoolean } from "../../lib/schema/coerce.js";
import type { Report } from "../../lib/task/report.js";
import { mapValues } from "../../lib/util/collections.js";
import { didYouMean } from "../../lib/util/suggest.js";

const words = (text: string): string[] => text.trim().split(/\s+/);

export const PASSWORD_KEY = "bindCredential";

const OFF_BY_DEFAULT = words(`startTls trustEmail syncRegistrations validatePasswordPolicy usePasswordModifyExtendedOp
  allowKerberosAuthentication useKerberosForPasswordAuthentication`);
const ON_BY_DEFAULT = words("enabled importEnabled pagination connectionPooling");

const FLAGS = [
  ...OFF_BY_DEFAULT,
  ...ON_BY_DEFAULT,
  ...words(`debug allowPasswordAuthentication updateProfileFirstLogin removeInvalidUsersEnabled connectionTrace
    enableLdapPasswordPolicy`),
];
const NUMBERS = words(`priority batchSizeForSync fullSyncPeriod changedSyncPeriod connectionTimeout readTimeout
  maxLifespan evictionDay evictionHour evictionMinute`);
const CHOICES = new Map([
  ["authType", ["none", "simple"]],
  ["searchScope", ["1", "2"]],
  ["editMode", ["READ_ONLY", "WRITABLE", "UNSYNCED"]],
  ["useTruststoreSpi", ["always", "ldapsOnly", "never"]],
  ["cachePolicy", ["DEFAULT", "EVICT_DAILY", "EVICT_WEEKLY", "MAX_LIFESPAN", "NO_CACHE"]],
  ["referral", ["ignore", "follow"]],
]);

/** The keys that hold several items in one text, with what stands between them. */
const SEPARATORS = new Map([
  ["userObjectClasses", ", "],
  ["group.object.classes", ", "],
  ["role.object.classes", ", "],
  ["mapped.group.attributes", ","],
  ["connectionUrl", " "],
]);

/** Of a list for such a key, the server would read only one item. */
export function withListsJoined(config: Record<string, unknown> = {}): Record<string, unknown> {
  return mapValues(config, (value, key) =>
    Array.isArray(value) && SEPARATORS.has(key) ? value.join(SEPARATORS.get(key)) : value,
  );
}

/** What playbooks for community.general count on in a new provider. */
export function creationDefaults(given: Config): Config {
  return {
    ...Object.fromEntries(OFF_BY_DEFAULT.map((key) => [key, "false"])),
    ...Object.fromEntries(ON_BY_DEFAULT.map((key) => [key, "true"])),
    // The server refuses the two together.
    connectionPooling: String(given.startTls !== "true"),
    priority: "0",
    batchSizeForSync: "1000",
    fullSyncPeriod: "-1",
    changedSyncPeriod: "-1",
    authType: "none",
    searchScope: "1",
    useTruststoreSpi: "ldapsOnly",
    cachePolicy: "DEFAULT",
  };
}

/** `given` as the server must have it, such as `true` for `yes`. What is stored already stays, however odd. */
export function inServersSpelling(type: string, given: Config, stored: Config, report: Report): Config {
  const isKnown = (key: string): boolean =>
    type === "ldap" || type === "kerberos" || COMMON_FEDERATION_KEYS.includes(key);
  return mapValues(given, (value, key) => {
    if (value === "" || value === stored[key] || !isKnown(key)) return value;
    return spell(key, String(value).trim(), (problem) => report.refuse(`config.${key}`, problem)) ?? value;
  });
}

function spell(key: string, text: string, refuse: (problem: string) => void): string | undefined {
  if (FLAGS.includes(key)) {
    const flag = toBoolean(text);
    if (typeof flag === "boolean") return String(flag);
    refuse("must be true or false.");
  }
  if (NUMBERS.includes(key)) {
    if (/^[+-]?\d{1,15}(\.0*)?$/.test(text)) return String(Number(text));
    refuse("must be a whole number.");
  }
  const choices = CHOICES.get(key);
  const choice = choices?.find((one) => one.toLowerCase() === text.toLowerCase());
  if (choices && !choice) refuse(`must be one of ${choices.join(", ")}.${didYouMean(text, choices)}`);
  return choice;
}
