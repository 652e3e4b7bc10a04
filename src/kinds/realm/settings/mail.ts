import { isEmail } from "../../../lib/parts/email-address.js";
import { fingerprintKey, type Settlement, settleMasked } from "../../../lib/reconcile/masked.js";
import { isEmpty, withoutEmpty } from "../../../lib/util/collections.js";
import { isMask } from "../../../lib/util/masks.js";
import { type Settings, table } from "../fields.js";
import type { Context } from "../schema.js";

type Mail = Record<string, string>;

const SECRETS = ["password", "authTokenClientSecret"];
const TOKEN_KEYS = ["authTokenUrl", "authTokenScope", "authTokenClientId", "authTokenClientSecret"];

/** The mail settings after the run. The server replaces them whole, and masks their secrets. */
export function settleMail(
  { options, report }: Context,
  before: Settings,
  after: Settings,
  declared: Settings,
): Settlement {
  const stored: Mail = before.smtpServer ?? {};
  const merged: Mail = { ...after.smtpServer };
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
  return { ...settlement, map: map as Mail };
}

/** For mail settings that the task changes. */
export async function checkAddresses({ api, report }: Context, before: Mail, after: Mail): Promise<void> {
  if (!isEmpty(after) && !after.from)
    report.refuse("smtp_server.from", "required, as the address that mail comes from.");
  for (const key of ["from", "replyTo", "envelopeFrom"]) {
    const address = after[key];
    const problem = address && addressProblem(address, after.allowutf8 === "true");
    const isNew = address !== before[key];
    // The server judges the other two at each write, and this one only when it sends mail.
    if (!problem || (key === "envelopeFrom" && !isNew)) continue;
    const failsOnAnyServer = isNew && !/[@$]/.test(address);
    if (failsOnAnyServer || (await api.serverInfo.checksMailAddresses())) report.refuse(`smtp_server.${key}`, problem);
  }
}

function addressProblem(address: string, allowsUtf8: boolean): string | undefined {
  const localPart = address.slice(0, address.lastIndexOf("@"));
  if (!isEmail(address)) return "must be an email address alone, such as shop@example.org.";
  return allowsUtf8 || /^[ -~]*$/.test(localPart) ? undefined : "needs allowutf8 for the letters before its @.";
}

export function warnOfMissingSecret({ options, report }: Context, before: Mail, after: Mail): void {
  const key = missingSecret(after);
  if (key && (key !== missingSecret(before) || isMask(options.smtp_server?.[key] ?? "")))
    report.warn(`smtp_server.${key}`, "none is stored, so the server cannot log in to send mail. Give the real one.");
}

function missingSecret(mail: Mail): string | undefined {
  const key = mail.authType === "token" ? "authTokenClientSecret" : "password";
  return mail.auth === "true" && !mail[key] ? key : undefined;
}

/** The keys that the server drops at any write of these settings. */
function droppedKeys({ auth = "", authType = "basic" }: Mail): { keys: string[]; reason: string } {
  if (auth.toLowerCase() !== "true")
    return { keys: ["user", "password", "authType", ...TOKEN_KEYS], reason: "smtp_server.auth is not true" };
  return { keys: authType === "token" ? ["password"] : TOKEN_KEYS, reason: `authType is ${authType}` };
}
