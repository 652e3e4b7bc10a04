import { concurrently } from "../../lib/concurrently.js";
import type { KeycloakAPI } from "../../lib/keycloak/api.js";
import { allSteps, type Flow, findConfig, MASK, type Step } from "./model.js";

/** No provider declares these, so newer servers mask them, but they only label a step for the `amr` claim. */
const HARMLESS_KEYS = ["default.reference.value", "default.reference.maxAge"];

/** Decides which config values may be printed: those that their provider declares as not secret. */
export class Secrecy {
  constructor(private readonly publicKeys: Map<string | undefined, string[]> = new Map()) {}

  static async read(api: KeycloakAPI, flows: Flow[]): Promise<Secrecy> {
    const providers = flows.flatMap((flow) =>
      allSteps(flow).flatMap(({ step }) => (step.config && step.provider) || []),
    );
    const entries = await concurrently(
      new Set(providers),
      async (id) => [id, await api.flows.publicConfigKeys(id)] as const,
      8,
    );
    return new Secrecy(new Map(entries));
  }

  isSecret(step: Step, key: string): boolean {
    const isVaultReference = /^\$\{vault\.[^}]+\}$/.test(step.config?.values[key] ?? "");
    return !isVaultReference && !HARMLESS_KEYS.includes(key) && !this.publicKeys.get(step.provider)?.includes(key);
  }

  /** The step's config, sorted, with secrets masked as the newest servers mask them. */
  shownValues(step: Step): Record<string, string> {
    const entries = Object.entries(step.config?.values ?? {}).sort(([one], [other]) => (one < other ? -1 : 1));
    return Object.fromEntries(entries.map(([key, value]) => [key, this.isSecret(step, key) ? MASK : value]));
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
