import { hasStatus } from "../../../lib/connection/errors.js";
import { proveValues } from "../../../lib/parts/password-values.js";
import type { Difference } from "../../../lib/reconcile/change.js";
import { warnOfOddFlags } from "../../../lib/reconcile/fields.js";
import { isEmpty } from "../../../lib/util/collections.js";
import { ATTRIBUTE_FLAGS, MAIL_FLAGS, type Settings, table } from "../fields.js";
import type { Context } from "../schema.js";
import { checkAddresses, settleMail, warnOfMissingSecret } from "./mail.js";
import { settlePolicy } from "./password-policy.js";
import { checkSettings } from "./settle.js";

export interface SettingsPlan {
  after: Settings;
  /** None where nothing changes. */
  difference?: Difference;
  unverified: string[];
  /** What the task asks for, as the server should then hold it. */
  effective: Settings;
  /** Writes what `stored` lacks of that. For a new realm, `stored` is what the server made of it. */
  write(stored: Settings): Promise<void>;
}

export async function planSettings(
  context: Context,
  declared: Settings,
  realm: Settings | undefined,
): Promise<SettingsPlan> {
  const { options, api, report } = context;
  const before = realm ?? table.initial;
  const rules =
    declared.passwordPolicy === undefined
      ? undefined
      : await settlePolicy(context, before.passwordPolicy, declared.passwordPolicy);
  const { smtpServer: _, ...effective } = { ...declared, passwordPolicy: rules?.policy };
  const merged = table.merge(before, { ...declared, ...effective });
  const mail = settleMail(context, before, merged, declared);
  const after = { ...merged, smtpServer: mail.map };
  const changed = table.changes(before, after);
  if (changed.smtpServer) await checkAddresses(context, before.smtpServer ?? {}, mail.map);
  warnOfMissingSecret(context, before.smtpServer ?? {}, mail.map);
  warnOfOddFlags(report.within("smtp_server"), MAIL_FLAGS, declared.smtpServer, mail.map);
  warnOfOddFlags(report.within("attributes"), ATTRIBUTE_FLAGS, declared.attributes, after.attributes);
  if (!isEmpty(changed)) await checkSettings(context, before, after, changed, !realm);
  await table.warnOfUnoffered(context, before, changed);
  if (changed.enabled === false && (await api.identity()).realm === options.realm)
    report.warn("enabled", "the task logs in to this realm, and nobody can log in to a disabled one.");

  const write = async (stored: Settings): Promise<void> => {
    const smtpServer = changed.smtpServer ? mail.map : stored.smtpServer;
    const fields = table.edits(stored, { ...table.merge(stored, effective), smtpServer });
    if (isEmpty(fields)) return;
    await api.realm.update(fields).catch(async (error: unknown) => {
      if (rules && hasStatus(error, 400, 500)) await proveValues(context, stored, rules.unproven);
      throw error;
    });
  };
  const difference = table.difference(realm, after, {
    notes: mail.notes,
    declared: { enabled: after.enabled, ...declared },
  });
  return {
    after,
    difference: realm && isEmpty(changed) ? undefined : difference,
    unverified: mail.unverified,
    effective,
    write,
  };
}
