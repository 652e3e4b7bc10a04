import type { KeycloakAPI } from "../../../lib/keycloak/api.js";
import type { Texts } from "../../../lib/keycloak/localization.js";
import { isDotSegment } from "../../../lib/keycloak/segments.js";
import { actionBetween, type Change, changeOf } from "../../../lib/reconcile/change.js";
import type { Step } from "../../../lib/reconcile/step.js";
import type { Report } from "../../../lib/task/report.js";
import { isEmpty, withoutEmpty } from "../../../lib/util/collections.js";
import { type Context, type Options, prunes } from "../schema.js";

export function checkTexts({ localization_texts = {} }: Options, report: Report): void {
  for (const [locale, texts] of Object.entries(localization_texts))
    for (const name of [locale, ...Object.keys(texts)]) checkLocaleOrKey(name, "localization_texts", report);
}

/** Deleting a text with one of these names would reach its whole locale, or more. */
export function checkLocaleOrKey(name: string, path: string, report: Report): void {
  if (name === "" || isDotSegment(name))
    report.refuse(path, `'${name}' cannot be a locale or a key: the server's URLs cannot hold it.`);
}

export function textSteps({ options, api }: Context, stored: Texts): Step[] {
  return Object.entries(options.localization_texts ?? {}).flatMap(([locale, given]) => {
    const before = new Map(Object.entries(stored[locale] ?? {}));
    const kept = prunes(options, "localization_texts") ? [] : before;
    const after = withoutEmpty({ ...Object.fromEntries(kept), ...given }) as Record<string, string>;
    // Here empty text means no text, so one that the server holds needs no removal.
    const storedEmpty = [...before].filter(([, text]) => text === "");
    return localeSteps(api, locale, before, new Map([...storedEmpty, ...Object.entries(after)]));
  });
}

/** One request writes all of a locale's new texts, and one each removes an old one. */
export function localeSteps(
  api: KeycloakAPI,
  locale: string,
  before: Map<string, string>,
  after: Map<string, string>,
): Step[] {
  const change = (key: string): Change =>
    changeOf(
      { kind: "texts for", name: locale },
      { before: { [key]: before.get(key) }, after: { [key]: after.get(key) } },
      { action: actionBetween(before.get(key), after.get(key)), kind: "text", name: `${locale}: ${key}` },
    );
  const step = (keys: string[], run: Step["run"]): Step => ({ changes: keys.map(change), run });
  const written = Object.fromEntries([...after].filter(([key, text]) => before.get(key) !== text));
  const removed = [...before.keys()].filter((key) => !after.has(key));
  const write = (): Promise<void> => api.localization.merge(locale, written);
  const removals = removed.map((key) => step([key], () => api.localization.remove(locale, key)));
  return isEmpty(written) ? removals : [step(Object.keys(written), write), ...removals];
}
