// Decides what is written of a component that may hold secrets.

import type { Difference } from "../reconcile/change.js";
import type { CommonOptions, Context } from "../reconcile/kind.js";
import { type Comparisons, fingerprintKey, isFingerprint, settleMasked } from "../reconcile/masked.js";
import type { Report } from "../task/report.js";
import { sortedSet } from "../util/collections.js";
import { isMask, isVaultReference, MASK } from "../util/masks.js";
import { didYouMean } from "../util/suggest.js";
import { maskedKeysOf, type PlainComponent, viewOf } from "./component.js";
import { declaredProperties } from "./component-description.js";
import { type Config, isSame, mergeConfig } from "./provider-mappers.js";

export interface SecretOptions extends CommonOptions {
  rewrite_masked: boolean;
  password_key?: string;
}

export interface Draft {
  /** Names the component in its fingerprint. */
  owner: string;
  before?: PlainComponent;
  merged: PlainComponent;
  /** The task's own keys. */
  given: Config;
  /** Keys that are secret whatever the server's description says. */
  secretKeys?: string[];
  /** Asked only when nothing else makes for a write. */
  compareSecrets?(unchanged: PlainComponent): Promise<Comparisons>;
}

export interface Settled {
  after: PlainComponent;
  /** `after` with its secrets masked. */
  shown: PlainComponent;
  /** None where nothing must be written. */
  difference?: Difference;
  unverified: string[];
}

/** Decides what is written: not the keys that the server would drop, nor secrets that may be stored already. */
export async function settleComponent(context: Context<SecretOptions>, draft: Draft, report: Report): Promise<Settled> {
  const { options } = context;
  const { owner, before, merged } = draft;
  const masked = before ? maskedKeysOf(before) : [];
  const differs = (config: Config): boolean => !before || !isSame(before, { ...merged, config });
  const { config, declaredSecrets } = differs(withMasks(merged.config, masked))
    ? await asDeclaredByServer(context, draft, report)
    : { config: merged.config, declaredSecrets: [] };

  for (const key of Object.keys(draft.given).filter((one) => isMask(String(draft.given[one])) && !config[one]))
    report.warn(`config.${key}`, "this mask keeps a stored secret, but there is none. Give the real one.");
  const secretKeys = sortedSet([...(draft.secretKeys ?? []), ...masked, ...declaredSecrets]).filter(
    (key) => config[key] || before?.config[key],
  );
  for (const key of secretKeys) if (config[key] && config[key] !== MASK) report.task.keepSecret(String(config[key]));
  // `settleMasked` keeps a fingerprint as a key of the config. There is room for one, and only where `subType` is free.
  const oldFingerprint = before?.subType ?? "";
  const isFree = !merged.subType || isFingerprint(merged.subType);
  const keyOfFingerprint = secretKeys.length === 1 && isFree && fingerprintKey(secretKeys.join());
  const fingerprint = keyOfFingerprint && oldFingerprint ? { [keyOfFingerprint]: oldFingerprint } : {};
  const withoutFingerprint = (map: Config): Config =>
    mergeConfig(map, keyOfFingerprint ? { [keyOfFingerprint]: "" } : {});
  const { rewrite_masked } = options;
  const isUnchanged = !rewrite_masked && !differs(withMasks(config, masked));
  const { map, notes, unverified } = settleMasked(
    {
      option: "config",
      owner: `${options.realm}/${owner}`,
      secretKeys,
      stored: { ...before?.config, ...fingerprint } as Record<string, string>,
      merged: { ...config, ...fingerprint } as Record<string, string>,
      compared: isUnchanged ? await draft.compareSecrets?.({ ...merged, config }) : undefined,
    },
    (candidate) => differs(withoutFingerprint(candidate)),
    { rewrite_masked, password_key: keyOfFingerprint ? options.password_key : undefined },
    report,
  );

  const subType = keyOfFingerprint ? (map[keyOfFingerprint] ?? (oldFingerprint ? "" : undefined)) : merged.subType;
  const after = { ...merged, subType, config: withoutFingerprint(map) };
  const shown = { ...after, config: withMasks(after.config, secretKeys) };
  const hide = (key: string): string =>
    notes[`config.${key}`] ?? (before?.config[key] && after.config[key] !== MASK ? "(hidden, changed)" : "(hidden)");
  const hidden = Object.fromEntries(maskedKeysOf(shown).map((key) => [key, hide(key)]));
  const difference = {
    before: before && { name: before.name, ...viewOf(before) },
    after: { ...(before && { name: after.name }), ...viewOf(shown, before, hidden) },
  };
  return { after, shown, difference: differs(after.config) ? difference : undefined, unverified };
}

/** The config without the keys that its type does not declare, which the server would never show again. */
async function asDeclaredByServer(
  { api }: Context,
  { before, merged, given }: Draft,
  report: Report,
): Promise<{ config: Config; declaredSecrets: string[] }> {
  const { type, config } = merged;
  const properties = await declaredProperties(api, merged, before, report);
  if (!properties) return { config, declaredSecrets: [] };
  const known = properties.map(({ name }) => name);
  const declaredSecrets = properties.filter(({ secret }) => secret).map(({ name }) => name);
  for (const key of Object.keys(given).filter((one) => given[one] !== "" && !known.includes(one)))
    report.warn(`config.${key}`, `not stored, since '${type}' has no such setting.${didYouMean(key, known)}`);
  return { config: Object.fromEntries(Object.entries(config).filter(([key]) => known.includes(key))), declaredSecrets };
}

function withMasks(config: Config, secretKeys: string[]): Config {
  const hidden = secretKeys.filter((key) => config[key] && !isVaultReference(String(config[key])));
  return { ...config, ...Object.fromEntries(hidden.map((key) => [key, MASK])) };
}
