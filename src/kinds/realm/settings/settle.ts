// A realm's settings as the server will hold them, and what it would refuse of them.

import { normalGroupPath } from "../../../lib/keycloak/groups.js";
import { RESERVED_CHARACTER } from "../../../lib/keycloak/segments.js";
import { REALM_FIELDS, warnOfUnfitFlow } from "../../../lib/parts/flow-bindings.js";
import { objectionToLimit, SESSION_LIMITS } from "../../../lib/parts/session-limits.js";
import { toBoolean } from "../../../lib/schema/coerce.js";
import type { Report } from "../../../lib/task/report.js";
import { isEmpty, snakeCase, withoutUndefined } from "../../../lib/util/collections.js";
import { didYouMean } from "../../../lib/util/suggest.js";
import { BUILT_IN_FLOWS, INITIAL_ATTRIBUTES, MIRRORED_ATTRIBUTES, type Settings, table } from "../fields.js";
import type { Context, Options } from "../schema.js";
import { checkNumbers } from "./numbers.js";

const NEED_UNIQUE_EMAILS = ["loginWithEmailAllowed", "registrationEmailAsUsername"] as const;

export function declaredSettings(options: Options, report: Report): Settings {
  const declared = table.declared(options);
  declared.defaultGroups &&= declared.defaultGroups.map(normalGroupPath);
  for (const [key, text] of Object.entries<string>(declared.attributes ?? {})) {
    // The server keeps many fields among its attributes, and a field wins over its attribute.
    const fieldKey = Object.hasOwn(MIRRORED_ATTRIBUTES, key)
      ? String(MIRRORED_ATTRIBUTES[key])
      : key.replace(/^webAuthnPolicy(.+)Passwordless$/, "webAuthnPolicyPasswordless$1");
    const field = table.fieldOf(fieldKey);
    const [, header] = /^_browser_header\.(.+)/.exec(key) ?? [];
    if (header) {
      declared.browserSecurityHeaders = { [header]: text, ...declared.browserSecurityHeaders };
      delete declared.attributes?.[key];
    } else if (field?.form === "list") {
      declared[fieldKey] ??= text.split(",").filter(Boolean);
      delete declared.attributes?.[key];
    } else if (field?.form === "scalar") {
      const value =
        text === "" ? undefined : field.unset === 0 ? Number(text) : field.unset === false ? toBoolean(text) : text;
      if (value !== undefined && (typeof value !== typeof field.unset || Number.isNaN(value)))
        report.refuse(`attributes.${key}`, `is no value for ${snakeCase(fieldKey)}, which it stands for.`);
      declared[fieldKey] ??= value;
      delete declared.attributes?.[key];
    } else if (text === "" && Object.hasOwn(INITIAL_ATTRIBUTES, key)) {
      Object.assign(declared.attributes ?? {}, { [key]: Reflect.get(INITIAL_ATTRIBUTES, key) });
    }
  }
  for (const key of Object.keys(declared).filter((one) => one.startsWith("webAuthnPolicy")))
    declared[key] = storedWebAuthnSetting(key, declared[key]);
  checkCharacters(declared, report);
  return withEmailRules(withoutUndefined(declared), report);
}

/** The server keeps a list as one text with commas, and puts its default in place of an empty setting. */
function storedWebAuthnSetting(key: string, given: unknown): unknown {
  const value = Array.isArray(given) ? given.join().split(",").filter(Boolean) : given;
  return isEmpty(value) ? (table.fieldOf(key)?.initial ?? value) : value;
}

function checkCharacters({ supportedLocales = [], browserSecurityHeaders = {} }: Settings, report: Report): void {
  for (const locale of supportedLocales.filter((one) => RESERVED_CHARACTER.test(one)))
    report.refuse("supported_locales", `'${locale}' is no language tag, such as de or pt-BR. List each by itself.`);
  for (const [header, text] of Object.entries(browserSecurityHeaders))
    if (String(text).includes("\n"))
      report.refuse(`browser_security_headers.${header}`, "must be one line. In YAML, write a long one after >-.");
}

/** Shared emails rule out two other settings. The server turns off whichever was set before. */
function withEmailRules(declared: Settings, report: Report): Settings {
  if (!declared.duplicateEmailsAllowed)
    return NEED_UNIQUE_EMAILS.some((key) => declared[key]) ? { ...declared, duplicateEmailsAllowed: false } : declared;
  for (const key of NEED_UNIQUE_EMAILS.filter((one) => declared[one]))
    report.warn(snakeCase(key), "stays off, since duplicate_emails_allowed is on. Turn one of the two off.");
  return { ...declared, loginWithEmailAllowed: false, registrationEmailAsUsername: false };
}

/** The server answers most of these with an unexplained 500. `changed` has the fields that the task changes. */
export async function checkSettings(
  context: Context,
  before: Settings,
  after: Settings,
  changed: Settings,
  isNew: boolean,
): Promise<void> {
  const { view, report } = context;
  const builtIn = Object.values(BUILT_IN_FLOWS);
  for (const [slot, key] of Object.entries(REALM_FIELDS).filter(([, one]) => one in changed)) {
    const alias = String(changed[key]);
    await warnOfUnfitFlow(context, { path: snakeCase(key), alias, slot, isOfRealm: true });
    if (!isNew) report.missing(snakeCase(key), await view.flows.whyMissing(alias));
    else if (!builtIn.includes(alias))
      report.refuse(
        snakeCase(key),
        `a new realm has no flow '${alias}'.${didYouMean(alias, builtIn)} Create the realm first, and then bind the flow with authentication_v2.`,
      );
  }
  for (const path of changed.defaultGroups?.filter((one) => !before.defaultGroups?.includes(one)) ?? []) {
    if (isNew)
      report.refuse(
        "default_groups",
        `a new realm has no group '${path}'. Set this in a later task, once the group exists.`,
      );
    else report.missing("default_groups", await view.groups.whyMissing(path));
  }
  checkNumbers(before, after, changed, report);
  for (const limit of SESSION_LIMITS) {
    const [option, seconds] = [snakeCase(`clientSession${limit}`), Number(after[`clientSession${limit}`] ?? 0)];
    const objection = await objectionToLimit(context, after, { limit, seconds, option });
    if (objection) report.refuse(option, objection);
  }
  if (
    changed.defaultLocale &&
    after.internationalizationEnabled &&
    !after.supportedLocales?.includes(changed.defaultLocale)
  )
    report.warn("default_locale", `'${changed.defaultLocale}' is not among supported_locales.`);
  for (const locale of changed.supportedLocales?.filter((one) => !/^[a-z]{2,3}(-\w+)*$/.test(one)) ?? [])
    report.warn(
      "supported_locales",
      `'${locale}' is no language tag, such as de or pt-BR, so no theme has texts for it.`,
    );
}
