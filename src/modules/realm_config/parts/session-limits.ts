// The server judges a client's session limits by the realm's, so those cannot wait for the realm's other settings.
import type { Client } from "../../../lib/keycloak/clients.js";
import { attributeOfLimit, SESSION_LIMITS } from "../../../lib/parts/session-limits.js";
import type { Step } from "../../../lib/reconcile/step.js";
import type { Scene } from "./scene.js";

/** The server checks these against each other, so they are written together. */
const LIMIT_FIELDS = [
  "rememberMe",
  ...SESSION_LIMITS.flatMap(
    (limit) => [`ssoSession${limit}`, `ssoSession${limit}RememberMe`, `clientSession${limit}`] as const,
  ),
] as const;

/** It has no diff, since the realm's own step shows these fields. */
export function sessionLimitSteps({ context: { api, lookups }, stored }: Scene, clients: Client[]): Step[] {
  const hasLimit = ({ attributes }: Client): boolean =>
    SESSION_LIMITS.some((limit) => Number(attributes?.[attributeOfLimit(limit)]) > 0);
  const after = lookups.foreseen.realm ?? {};
  const changed = LIMIT_FIELDS.filter((key) => after[key] !== undefined && after[key] !== stored.record[key]);
  if (changed.length === 0 || !clients.some(hasLimit)) return [];
  const fields = Object.fromEntries(changed.map((key) => [key, after[key]]));
  const change = { action: "set", kind: "session_limits", name: stored.name };
  return [{ changes: [change], run: () => api.realm.update(stored.record, fields) }];
}
