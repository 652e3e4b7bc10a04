import { allSteps, type Flow, findConfig, type Step } from "../../../lib/flows/model.js";
import { sortedBy } from "../../../lib/util/collections.js";
import { isVaultReference, MASK } from "../../../lib/util/masks.js";
import { looseName } from "../../../lib/util/suggest.js";
import { REFERENCE_KEYS, type Settings } from "./settings.js";

/** Decides which config values may be printed: those that their provider declares as not secret. */
export class Secrecy {
  constructor(private readonly settings: Settings) {}

  isSecret(step: Step, key: string): boolean {
    const known = this.settings.get(step.provider) ?? [];
    // A key in another spelling, such as `condUserrole`, is as public as the one that it stands for.
    const meant = known.filter(({ name }) => looseName(name) === looseName(key));
    const isPublic = meant.length > 0 && !meant.some(({ isSecret }) => isSecret);
    return !isVaultReference(step.config?.values[key] ?? "") && !REFERENCE_KEYS.includes(key) && !isPublic;
  }

  /** The step's config, sorted, with secrets masked as the newest servers mask them. */
  shownValues(step: Step): Record<string, string> {
    const entries = sortedBy(Object.entries(step.config?.values ?? {}), ([key]) => key);
    return Object.fromEntries(entries.map(([key, value]) => [key, this.isSecret(step, key) ? MASK : value]));
  }

  shownConfig(step: Step): object | undefined {
    return step.config && { alias: step.config.alias, config: this.shownValues(step) };
  }

  secretsOf(flow: Flow): string[] {
    return allSteps(flow).flatMap(({ step }) =>
      Object.entries(step.config?.values ?? {}).flatMap(([key, value]) => (this.isSecret(step, key) ? [value] : [])),
    );
  }
}

export interface MaskedKey {
  config: string;
  key: string;
  /** Whether the task has a real value for it. */
  declared: boolean;
}

/** The keys of `desired` whose present value the server masks. */
export function maskedKeys(current: Flow | undefined, desired: Flow): MaskedKey[] {
  return allSteps(desired).flatMap(({ step: { config } }) => {
    if (!config) return [];
    const stored = findConfig(current, config.alias);
    const keys = Object.keys(config.values).filter((key) => stored?.values[key] === MASK);
    return keys.sort().map((key) => ({ config: config.alias, key, declared: config.values[key] !== MASK }));
  });
}
