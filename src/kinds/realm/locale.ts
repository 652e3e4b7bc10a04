// The texts of one locale of a realm that exists. Unlike in `localization_texts`, empty text is a text.

import type { Context } from "../../lib/reconcile/kind.js";
import type { Step } from "../../lib/reconcile/step.js";
import { localeSteps } from "./lists/texts.js";

export interface LocaleTask {
  locale: string;
  /** The texts to set. With `state: absent`, their keys are removed. */
  texts: Map<string, string>;
  /** Whether all other texts go. */
  prune: boolean;
}

export async function planLocale(
  { api, options }: Context,
  { locale, texts, prune }: LocaleTask,
): Promise<{ steps: Step[]; after: Map<string, string> }> {
  const stored = await api.localization.texts([locale]);
  const before = new Map(Object.entries(stored[locale] ?? {}));
  const others = prune ? [] : [...before].filter(([key]) => !texts.has(key));
  const after = new Map([...others, ...(options.state === "absent" ? [] : texts)]);
  return { steps: localeSteps(api, locale, before, after), after };
}
