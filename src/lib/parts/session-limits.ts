// A client's part of a session cannot outlast the session. From 26.5 on, the server refuses a write that says it does.

import type { RealmRepresentation } from "../keycloak/realm.js";
import type { Context } from "../reconcile/kind.js";
import { snakeCase } from "../util/collections.js";

export const SESSION_LIMITS = ["IdleTimeout", "MaxLifespan"] as const;
export type SessionLimit = (typeof SESSION_LIMITS)[number];

export function attributeOfLimit(limit: SessionLimit): string {
  return `client.session.${snakeCase(limit).replace("_", ".")}`;
}

/** Why the server would refuse `seconds` as a client's limit, if it would. An older server takes them, which is a warning. */
export async function objectionToLimit(
  { api, report }: Context,
  realm: RealmRepresentation,
  { limit, seconds, option }: { limit: SessionLimit; seconds: number; option: string },
): Promise<string | undefined> {
  const ofSession = `ssoSession${limit}` as const;
  // An account that may not view the realm is not told its limits.
  const usual = realm[ofSession] ?? Number.POSITIVE_INFINITY;
  const most = Math.max(usual, (realm.rememberMe && realm[`${ofSession}RememberMe`]) || 0);
  if (seconds <= most) return undefined;
  const excess = `${seconds} is above ${snakeCase(ofSession)} (${most}), the realm's limit`;
  if (await api.serverInfo.checksSessionLimits()) return `${excess}, and the server takes no update until it fits.`;
  report.warn(option, `${excess}, which counts instead. Keycloak refuses this from 26.5 on.`);
  return undefined;
}
