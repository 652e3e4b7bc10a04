import type { RequiredAction } from "../../lib/keycloak/required-actions.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { isNewRealm, markRisks } from "../../lib/reconcile/risk-rules.js";
import { didYouMean } from "../../lib/util/suggest.js";
import { actionRisks } from "./risks.js";

const COUNTS = ["max_auth_age", "warning_threshold", "emailResendCooldownSeconds"];

/** An update stores any config unchecked, and a bad value shows only at a login. `path` is the entry's. */
export async function checkConfig(
  { api, view, report }: Context,
  path: string,
  before: RequiredAction | undefined,
  after: RequiredAction,
): Promise<void> {
  const changed = Object.entries(after.config ?? {}).filter(([key, value]) => value !== before?.config?.[key]);
  if (changed.length === 0) return;
  const settings = view.isOnServer ? await api.requiredActions.settingsOf(after.providerId ?? after.alias) : undefined;
  for (const [key, value] of changed) {
    const keyPath = `${path}.config.${key}`;
    const setting = settings?.find(({ name }) => name === key);
    if (COUNTS.includes(key) && !(/^\d+$/.test(value) && Number(value) < 2 ** 31))
      report.refuse(keyPath, `must be a whole number from 0 to ${2 ** 31 - 1}.`);
    else if (setting?.type === "boolean" && !/^(true|false)$/i.test(value))
      report.refuse(keyPath, "must be true or false.");
    else if (settings && !setting) {
      const known = settings.flatMap(({ name }) => name ?? []);
      const hint = didYouMean(key, known);
      report.warn(keyPath, `'${after.alias}' declares no such setting. It is stored, but may have no effect.${hint}`);
    }
  }
}

/** Tells what a change does to users. Without `after`, the action is unregistered. */
export function warnOfEffects(
  { view, report }: Context,
  path: string,
  before: RequiredAction | undefined,
  after: RequiredAction | undefined,
): void {
  const isIdleDefault = (action?: RequiredAction): boolean => action?.defaultAction === true && !action.enabled;
  if (isIdleDefault(after) && !isIdleDefault(before))
    report.warn(path, `'${after?.alias}' is a default action, but no new user gets it while it is disabled.`);
  const risks = actionRisks(before, after);
  markRisks({ view, report }, risks);
  if (isNewRealm(view)) return;
  if (before && (!after || (before.enabled && !after.enabled)))
    report.warn(
      path,
      `${after ? "Disabling" : "Unregistering"} '${before.alias}' leaves it on the users who have it. Their browser logins skip it, but it still blocks their password grants until it is taken from them.`,
    );
  for (const { risk, reason } of risks) if (risk === "locks_out") report.warn(path, reason);
}
