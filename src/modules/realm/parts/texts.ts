import { withoutEmpty } from "../../../lib/collections.js";
import type { Texts } from "../../../lib/keycloak/localization.js";
import { actionBetween, type Step } from "../../../lib/reconcile/step.js";
import { type Context, prunes } from "../options.js";

/** One request writes all of a locale's new texts, and one each removes an old one. */
export function textSteps({ options, api }: Context, stored: Texts): Step[] {
  return Object.entries(options.localization_texts ?? {}).flatMap(([locale, given]) => {
    const before = new Map(Object.entries(stored[locale] ?? {}));
    const kept = prunes(options, "localization_texts") ? [] : before;
    const after = new Map(
      Object.entries(withoutEmpty({ ...Object.fromEntries(kept), ...given }) as Record<string, string>),
    );
    const step = (keys: string[], run: Step["run"]): Step => {
      const textsIn = (side: Map<string, string>): object =>
        Object.fromEntries(keys.map((key) => [key, side.get(key)]));
      return {
        changes: keys.map((key) => ({
          action: actionBetween(before.get(key), after.get(key)),
          kind: "text",
          name: `${locale}: ${key}`,
        })),
        diff: [{ title: `texts for ${locale}`, before: textsIn(before), after: textsIn(after) }],
        run,
      };
    };
    const written = [...after].filter(([key, text]) => before.get(key) !== text);
    const removed = [...before].filter(([key, text]) => text !== "" && !after.has(key));
    const writes =
      written.length > 0
        ? [
            step(
              written.map(([key]) => key),
              () => api.localization.merge(locale, Object.fromEntries(written)),
            ),
          ]
        : [];
    return [...writes, ...removed.map(([key]) => step([key], () => api.localization.remove(locale, key)))];
  });
}
