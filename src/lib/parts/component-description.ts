// What the server says that a type of component takes.
import type { KeycloakAPI } from "../keycloak/api.js";
import { FEDERATION_TYPE } from "../keycloak/components.js";
import type { ConfigProperty } from "../keycloak/server-info.js";
import type { Report } from "../task/report.js";
import { didYouMean } from "../util/suggest.js";
import type { PlainComponent } from "./component.js";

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
