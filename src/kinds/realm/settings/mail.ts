import { fingerprintKey, type Settlement, settleMasked } from "../../../lib/reconcile/masked.js";
import { isEmpty, withoutEmpty } from "../../../lib/util/collections.js";
import { type Settings, table } from "../fields.js";
import type { Context } from "../schema.js";

const SECRETS = ["password", "authTokenClientSecret"];
const TOKEN_KEYS = ["authTokenUrl", "authTokenScope", "authTokenClientId", "authTokenClientSecret"];

/** The mail settings after the run. The server replaces them whole, and masks their secrets. */
export function settleMail(
  { options, report }: Context,
  before: Settings,
  after: Settings,
  declared: Settings,
): Settlement {
  const stored: Record<string, string> = before.smtpServer ?? {};
  const merged: Record<string, string> = { ...after.smtpServer };
  const { keys: dropped, reason } = droppedKeys(merged);
  for (const key of dropped.filter((one) => declared.smtpServer?.[one])) {
    report.warn(`smtp_server.${key}`, `not stored, since ${reason}.`);
    delete merged[key];
    if (stored[key]) merged[key] = stored[key];
  }
  const changesAnyway = (smtpServer: object): boolean => !isEmpty(table.changes(before, { ...after, smtpServer }));
  const settlement = settleMasked(
    { option: "smtp_server", owner: options.realm, secretKeys: SECRETS, stored, merged },
    changesAnyway,
    options,
    report,
  );
  if (!table.changes(before, { ...before, smtpServer: settlement.map }).smtpServer) return settlement;

  const gone = dropped.flatMap((key) => [key, fingerprintKey(key)]);
  const map = Object.fromEntries(Object.entries(withoutEmpty(settlement.map)).filter(([key]) => !gone.includes(key)));
  if (!isEmpty(map) && !map.from) report.refuse("smtp_server.from", "required, as the address that mail comes from.");
  else if (map.from !== stored.from && /^[^@$]+$/.test(String(map.from ?? "")))
    report.refuse("smtp_server.from", "must be an email address.");
  return { ...settlement, map: map as Record<string, string> };
}

/** The keys that the server drops at any write of these settings. */
function droppedKeys({ auth = "", authType = "basic" }: Record<string, string>): { keys: string[]; reason: string } {
  if (auth.toLowerCase() !== "true")
    return { keys: ["user", "password", "authType", ...TOKEN_KEYS], reason: "smtp_server.auth is not true" };
  return { keys: authType === "token" ? ["password"] : TOKEN_KEYS, reason: `authType is ${authType}` };
}
