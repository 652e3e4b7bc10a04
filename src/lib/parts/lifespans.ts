// How long tokens and sessions really last, in seconds. In most of these settings, 0 stands for the next more general one.
import type { ClientFields } from "../keycloak/clients.js";
import type { RealmRepresentation as Realm } from "../keycloak/realm.js";
import { attributeOfLimit, type SessionLimit } from "./session-limits.js";

/** What the server takes in place of 0. They also stand in for an account that may not view the realm. */
const USUAL = { IdleTimeout: 1800, MaxLifespan: 36_000 };
const USUAL_OFFLINE = { IdleTimeout: 2_592_000, MaxLifespan: 5_184_000 };
const USUAL_ACCESS_TOKEN = 300;

export const ACCESS_TOKEN_ATTRIBUTE = "access.token.lifespan";

export function offlineAttributeOf(limit: SessionLimit): string {
  return attributeOfLimit(limit).replace("client.", "client.offline.");
}

export function firstPositive(...values: unknown[]): number {
  return values.map(Number).find((value) => value > 0) ?? Number.POSITIVE_INFINITY;
}

export function sessionSeconds(limit: SessionLimit, realm: Realm): number {
  return firstPositive(realm[`ssoSession${limit}`], USUAL[limit]);
}

/** Of the longest session that the realm has: one under "remember me", if it offers that. */
export function rememberedSeconds(limit: SessionLimit, realm: Realm): number {
  return Math.max(sessionSeconds(limit, realm), (realm.rememberMe && realm[`ssoSession${limit}RememberMe`]) || 0);
}

export function offlineSeconds(limit: SessionLimit, realm: Realm): number {
  if (limit === "MaxLifespan" && !realm.offlineSessionMaxLifespanEnabled) return Number.POSITIVE_INFINITY;
  return firstPositive(realm[`offlineSession${limit}`], USUAL_OFFLINE[limit]);
}

/** A client's part of a session ends with the session. */
export function clientSessionSeconds(limit: SessionLimit, realm: Realm, { attributes }: ClientFields = {}): number {
  const own = firstPositive(attributes?.[attributeOfLimit(limit)], realm[`clientSession${limit}`]);
  return Math.min(own, rememberedSeconds(limit, realm));
}

export function clientOfflineSeconds(limit: SessionLimit, realm: Realm, { attributes }: ClientFields = {}): number {
  const ofSession = offlineSeconds(limit, realm);
  // The realm's limit for clients is switched off together with that of the session.
  const ofRealm = Number.isFinite(ofSession) ? realm[`clientOfflineSession${limit}`] : undefined;
  return Math.min(firstPositive(attributes?.[offlineAttributeOf(limit)], ofRealm), ofSession);
}

export function accessTokenSeconds(realm: Realm, { attributes }: ClientFields = {}): number {
  const own = String(attributes?.[ACCESS_TOKEN_ATTRIBUTE] ?? "").trim();
  return tokenSeconds(own === "" ? (realm.accessTokenLifespan ?? USUAL_ACCESS_TOKEN) : Number(own), realm);
}

/** Here 0 makes a token expire at once, and -1 makes it last as long as its session. */
export function tokenSeconds(setting: number, realm: Realm): number {
  return setting === -1 ? rememberedSeconds("MaxLifespan", realm) : Math.max(setting, 0);
}
