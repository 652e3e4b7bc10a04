// A custom provider may keep a secret under any key of its settings, which the server then shows in clear text.

import { isVaultReference } from "../util/masks.js";
import { isFingerprint } from "./masked.js";

const SECRET_KEY = /(secret|pass(word|wd|phrase)|credential|token|(private|secret|api|access|signing)[._-]?key)$/i;

type Settings = Record<string, unknown>;

/** Judges by the key's name. A switch such as `storeToken` is no secret. */
export function mayBeSecret(key: string, value: unknown): boolean {
  const text = String(value ?? "");
  return SECRET_KEY.test(key) && !/^(true|false|)$/.test(text) && !isVaultReference(text) && !isFingerprint(text);
}

/** The paths of the secrets in the map `option`, which gathering leaves out. */
export function secretPaths(option: string, settings: Settings = {}): string[] {
  return secretKeysOf(settings)
    .sort()
    .map((key) => `${option}.${key}`);
}

export function secretKeysOf(settings: Settings): string[] {
  return Object.keys(settings).filter((key) => mayBeSecret(key, settings[key]));
}

/** Puts `mask` in the place of each value that may be a secret. Without one, it leaves them out. */
export function withoutSecretValues<T extends Settings>(settings: T, mask?: string): T {
  const entries = Object.entries(settings).map(([key, value]) => [key, mayBeSecret(key, value) ? mask : value]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** For a diff. `before` tells which of the hidden values change. */
export function withSecretsHidden(settings: Settings, before: Settings = {}): Settings {
  const isChanged = (key: string): boolean => String(before[key] ?? settings[key]) !== String(settings[key]);
  const hidden = secretKeysOf(settings).map((key) => [key, isChanged(key) ? "(hidden, changed)" : "(hidden)"]);
  return { ...settings, ...Object.fromEntries(hidden) };
}
