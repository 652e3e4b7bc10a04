// What the server says that a type of component takes.

import { isDeepStrictEqual } from "node:util";
import type { KeycloakAPI } from "../keycloak/api.js";
import { FEDERATION_TYPE } from "../keycloak/components.js";
import type { ConfigProperty } from "../keycloak/server-info.js";
import { toBoolean } from "../schema/coerce.js";
import type { Report } from "../task/report.js";
import { mapValues } from "../util/collections.js";
import { isMask } from "../util/masks.js";
import { didYouMean } from "../util/suggest.js";
import type { PlainComponent } from "./component.js";
import type { Config } from "./provider-mappers.js";

/** Every federation takes these, although none declares them. */
export const COMMON_FEDERATION_KEYS = [
  ...["enabled", "priority", "importEnabled", "removeInvalidUsersEnabled", "batchSizeForSync", "fullSyncPeriod"],
  ...["changedSyncPeriod", "cachePolicy", "maxLifespan", "evictionDay", "evictionHour", "evictionMinute"],
];

/** The config keys that the server shows and updates. Undefined, with a mistake, where it lacks the component's type. */
export async function declaredProperties(
  { serverInfo }: KeycloakAPI,
  { type, providerType }: Pick<PlainComponent, "type" | "providerType">,
  before: PlainComponent | undefined,
  report: Report,
): Promise<ConfigProperty[] | undefined> {
  const types = await serverInfo.componentTypes(providerType);
  const described = types.find(({ id }) => id === type)?.properties;
  if (!described) {
    const ids = types.map(({ id }) => id);
    report.refuse("provider_id", `the server has no type '${type}'.${didYouMean(type, ids)}`);
    return undefined;
  }
  const lacked = (await serverInfo.canKeepInvalidUsers()) ? [] : ["removeInvalidUsersEnabled"];
  const common = providerType === FEDERATION_TYPE ? COMMON_FEDERATION_KEYS.filter((key) => !lacked.includes(key)) : [];
  // The description omits the keys that all providers of one kind share. What the server shows, it knows.
  const shown = before?.type === type ? Object.keys(before.config) : [];
  const further = [...common, ...shown].filter((key) => !described.some(({ name }) => name === key));
  return [...described, ...further.map((name) => ({ name }))];
}

/**
 * `given` as the server must have it, such as `true` for `yes`. It refuses what the description rules out, and the server
 * would mostly store unseen. What is stored already stays, however odd.
 */
export function fitToDescription(
  properties: ConfigProperty[],
  { type, config: given }: Pick<PlainComponent, "type" | "config">,
  stored: Config,
  reportOn: (key: string) => Report,
): Config {
  return mapValues(given, (value, key) => {
    if (value === "" || isMask(String(value)) || isDeepStrictEqual(value, stored[key])) return value;
    const property = properties.find(({ name }) => name === key);
    if (property) return fitValue(property, value, [stored[key] ?? []].flat(), reportOn(key));
    const names = properties.map(({ name }) => name);
    reportOn(key).refuse("", `'${type}' has no such setting.${didYouMean(key, names)}`);
    return value;
  });
}

export function takesSeveral({ type = "" }: ConfigProperty): boolean {
  return type.startsWith("Multivalued");
}

function fitValue(
  property: ConfigProperty,
  value: string | string[],
  stored: string[],
  report: Report,
): string | string[] {
  const { type, options = [] } = property;
  if (takesSeveral(property)) {
    // The server takes these, and an export may have them from a provider that another server has.
    for (const one of [value].flat().filter((text) => options.length > 0 && ![...options, ...stored].includes(text)))
      report.warn("", `the server does not offer '${one}'.${didYouMean(one, options)}`);
  } else if (Array.isArray(value)) {
    if (type === "boolean" || type === "List") report.refuse("", "takes only one value.");
    else report.warn("", "the server describes this as one value, and may read only the first.");
  } else if (type === "boolean") {
    const flag = toBoolean(value);
    if (typeof flag === "boolean") return String(flag);
    report.refuse("", "must be true or false.");
  } else if (type === "List" && options.length > 0) {
    const choice = options.find((one) => one.toLowerCase() === value.trim().toLowerCase());
    if (choice) return choice;
    report.refuse("", `must be one of ${options.join(", ")}.${property.secret ? "" : didYouMean(value, options)}`);
  }
  return value;
}
