// The server judges clients and identity providers by some of the realm's settings, which so cannot wait for the others.

import { isDeepStrictEqual } from "node:util";
import type { DefinitionContext } from "../../../lib/export/section.js";
import { CIBA_ENDPOINT, type Client } from "../../../lib/keycloak/clients.js";
import type { IdentityProvider } from "../../../lib/keycloak/identity-providers.js";
import type { RealmRepresentation as Realm } from "../../../lib/keycloak/realm.js";
import { LEVEL_MAP, levelNamesFor, levelsAskedBy } from "../../../lib/parts/login-levels.js";
import { attributeOfLimit, SESSION_LIMITS } from "../../../lib/parts/session-limits.js";
import type { Step } from "../../../lib/reconcile/step.js";
import { SSL_FROM_LAX_TO_STRICT } from "../fields.js";

/** The server checks these against each other, so they are written together. */
const LIMIT_FIELDS = [
  "rememberMe",
  ...SESSION_LIMITS.flatMap(
    (limit) => [`ssoSession${limit}`, `ssoSession${limit}RememberMe`, `clientSession${limit}`] as const,
  ),
] as const;

/** The second gives SAML clients a URI for each name of the first. */
const LEVEL_MAPS = [LEVEL_MAP, "acr.uri.map"];
const CIBA_MODE = "cibaBackchannelTokenDeliveryMode";

/** It has no diff, since the realm's own step shows these fields. */
export async function earlySettingSteps({ api, view, stored }: DefinitionContext): Promise<Step[]> {
  const [clients, providers] = [view.clients.toBeWritten, view.identityProviders.toBeWritten];
  const [before, after] = [stored.record as Realm, await view.settings.afterRun()];
  const fields = {
    ...sessionLimits(before, after, clients),
    ...(clients.some((client) => needsBrowserFlow(client, after)) && changedAmong(["browserFlow"], before, after)),
    ...plainHttp(before, after, clients, providers),
  };
  const attributes = changedAmong(
    attributesThatJudge(clients, before),
    before.attributes ?? {},
    after.attributes ?? {},
  );
  const changes = Object.keys({ ...fields, ...attributes }).map((name) => ({
    action: "set",
    at: { kind: "realm", name: stored.name },
    kind: "early_setting",
    name,
  }));
  const run = (): Promise<void> => api.realm.update({ ...fields, attributes });
  return changes.length > 0 ? [{ changes, run }] : [];
}

/**
 * Whether the definition changes a client policy that is in force, perhaps to exempt one of its clients. Policies that are
 * only added come after the clients, as in the server's own import.
 */
export async function changesPoliciesInForce({ view, stored }: DefinitionContext): Promise<boolean> {
  const inForce = ({ clientPolicies, clientProfiles }: Realm): object[] =>
    (clientPolicies?.policies ?? [])
      .filter(({ enabled }) => enabled)
      .map((policy) => [policy, clientProfiles?.profiles?.filter(({ name = "" }) => policy.profiles?.includes(name))]);
  const after = inForce(await view.settings.afterRun());
  return inForce(stored.record as Realm).some((old) => !after.some((one) => isDeepStrictEqual(one, old)));
}

function sessionLimits(before: Realm, after: Realm, clients: Client[]): Realm {
  const hasLimit = ({ attributes }: Client): boolean =>
    SESSION_LIMITS.some((limit) => Number(attributes?.[attributeOfLimit(limit)]) > 0);
  return clients.some(hasLimit) ? changedAmong(LIMIT_FIELDS, before, after) : {};
}

/** A level that no map names must be one of the browser flow's. */
function needsBrowserFlow(client: Client, realm: Realm): boolean {
  return levelsAskedBy(client).some(({ level }) => !levelNamesFor(client, realm).includes(level));
}

/** While the realm's CIBA mode is `ping`, the server takes no client without an endpoint for that. */
function attributesThatJudge(clients: Client[], before: Realm): string[] {
  return [
    ...(clients.some((client) => levelsAskedBy(client).length > 0) ? LEVEL_MAPS : []),
    ...(clients.length > 0 && before.attributes?.[CIBA_MODE] !== "poll" ? [CIBA_MODE] : []),
  ];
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
