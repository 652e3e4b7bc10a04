// The server judges clients and identity providers by some of the realm's settings, which so cannot wait for the others.
import { CIBA_ENDPOINT, type Client } from "../../../lib/keycloak/clients.js";
import type { IdentityProvider } from "../../../lib/keycloak/identity-providers.js";
import type { RealmRepresentation as Realm } from "../../../lib/keycloak/realm.js";
import { LEVEL_MAP, levelNamesFor, levelsAskedBy } from "../../../lib/parts/login-levels.js";
import { attributeOfLimit, SESSION_LIMITS } from "../../../lib/parts/session-limits.js";
import type { Step } from "../../../lib/reconcile/step.js";
import type { PlannedPart } from "../part.js";
import type { Scene } from "./scene.js";

/** The server checks these against each other, so they are written together. */
const LIMIT_FIELDS = [
  "rememberMe",
  ...SESSION_LIMITS.flatMap(
    (limit) => [`ssoSession${limit}`, `ssoSession${limit}RememberMe`, `clientSession${limit}`] as const,
  ),
] as const;

/** The second gives SAML clients a URI for each name of the first. */
const LEVEL_MAPS = [LEVEL_MAP, "acr.uri.map"];
const SSL_FROM_LAX_TO_STRICT = ["none", "external", "all"];

/** It has no diff, since the realm's own step shows these fields. */
export function earlySettingSteps({ context: { api, lookups }, stored }: Scene, parts: PlannedPart[]): Step[] {
  const written = <T>(module: string): T[] =>
    parts.flatMap((part) => (part.module === module && part.steps.length > 0 ? (part.result?.end_state as T) : []));
  const [clients, providers] = [written<Client>("client"), written<IdentityProvider>("identity_provider")];
  const [before, after] = [stored.record as Realm, lookups.foreseen.realm ?? {}];
  const fields = {
    ...sessionLimits(before, after, clients),
    ...loginLevels(before, after, clients),
    ...plainHttp(before, after, clients, providers),
  };
  const changes = Object.keys(fields).map((name) => ({ action: "set", kind: "early_setting", name }));
  return changes.length > 0 ? [{ changes, run: () => api.realm.update(before, fields) }] : [];
}

function sessionLimits(before: Realm, after: Realm, clients: Client[]): Realm {
  const hasLimit = ({ attributes }: Client): boolean =>
    SESSION_LIMITS.some((limit) => Number(attributes?.[attributeOfLimit(limit)]) > 0);
  return clients.some(hasLimit) ? changedAmong(LIMIT_FIELDS, before, after) : {};
}

/** A level that no map names must be one of the browser flow's. */
function loginLevels(before: Realm, after: Realm, clients: Client[]): Realm {
  const asking = clients.filter((client) => levelsAskedBy(client).length > 0);
  const needsFlow = (client: Client): boolean =>
    levelsAskedBy(client).some(({ level }) => !levelNamesFor(client, after).includes(level));
  const maps = asking.length > 0 ? changedAmong(LEVEL_MAPS, before.attributes ?? {}, after.attributes ?? {}) : {};
  return {
    ...(Object.keys(maps).length > 0 && { attributes: { ...before.attributes, ...maps } }),
    ...(asking.some(needsFlow) && changedAmong(["browserFlow"], before, after)),
  };
}

/** A stricter setting stays last, when the addresses that it would refuse are gone. */
function plainHttp(before: Realm, after: Realm, clients: Client[], providers: IdentityProvider[]): Realm {
  const strictness = ({ sslRequired = "" }: Realm): number => SSL_FROM_LAX_TO_STRICT.indexOf(sslRequired);
  const addresses = [
    ...clients.map(({ attributes }) => attributes?.[CIBA_ENDPOINT]),
    ...providers.flatMap(({ config = {} }) => Object.values(config)),
  ];
  const isNeeded = strictness(after) < strictness(before) && addresses.some((url) => /^http:/i.test(String(url)));
  return isNeeded ? changedAmong(["sslRequired"], before, after) : {};
}

function changedAmong<T>(keys: readonly (keyof T)[], before: T, after: T): Partial<T> {
  const changed = keys.filter((key) => after[key] !== undefined && after[key] !== before[key]);
  return Object.fromEntries(changed.map((key) => [key, after[key]])) as Partial<T>;
}
