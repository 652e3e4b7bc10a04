// To the server, a provider and each of its mappers is a component. This file compares, shows and sends one.

import { type Component, FEDERATION_TYPE } from "../../lib/keycloak/federations.js";
import { type Config, isSame, type Mapper, mergeConfig } from "../../lib/parts/provider-mappers.js";
import type { Difference } from "../../lib/reconcile/change.js";
import type { Context } from "../../lib/reconcile/kind.js";
import {
  type Comparisons,
  fingerprintKey,
  isFingerprint,
  isMask,
  isVaultReference,
  MASK,
  settleMasked,
} from "../../lib/reconcile/masked.js";
import { mayBeSecret, withSecretsHidden } from "../../lib/reconcile/secret-keys.js";
import type { Report } from "../../lib/task/report.js";
import { mapValues, sortedSet, withoutEmpty } from "../../lib/util/collections.js";
import { didYouMean } from "../../lib/util/suggest.js";
import { COMMON_KEYS, PASSWORD_KEY, SERVERS_KEYS } from "./keys.js";
import type { Options } from "./schema.js";

/** A component with plain config values. The server drops unknown config keys, so `subType` holds a secret's fingerprint. */
export type PlainComponent = Mapper & { providerType: string; parentId?: string; subType?: string };

export interface Draft {
  /** Names the component in its fingerprint. */
  owner: string;
  before?: PlainComponent;
  merged: PlainComponent;
  /** The task's own keys. */
  given: Config;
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

/** A list of one becomes its text. The server keeps no order, takes blank values as none, and writes some keys by itself. */
export function plainConfig(config: Record<string, unknown> = {}): Config {
  const entries = Object.entries(config).map(([key, value]) => {
    const values = [value].flat().flatMap((one) => (String(one ?? "").trim() === "" ? [] : String(one)));
    return [key, values.length > 1 ? values.sort() : (values[0] ?? "")] as const;
  });
  return Object.fromEntries(entries.filter(([key]) => !SERVERS_KEYS.includes(key)));
}

export function fromServer({ providerId = "", providerType = "", config, ...rest }: Component): PlainComponent {
  return { ...rest, type: providerId, providerType, config: mergeConfig(plainConfig(config), {}) };
}

export function toServer({ type, config, id, ...rest }: PlainComponent): Component {
  return { ...rest, id: id as string, providerId: type, config: mapValues(config, (value) => [value].flat()) };
}

function maskedKeysOf({ config }: PlainComponent): string[] {
  return Object.keys(config).filter((key) => config[key] === MASK);
}

/** The keys that gathering leaves out. */
export function secretKeysOf({ config }: PlainComponent): string[] {
  return Object.keys(config).filter((key) => config[key] === MASK || mayBeSecret(key, config[key]));
}

/** For a diff. `hidden` has the text for each secret that the server masks. */
export function viewOf(component: PlainComponent, before?: PlainComponent, hidden: Config = {}): object {
  const masked = maskedKeysOf(component).map((key) => [key, "(hidden)"]);
  const config = { ...withSecretsHidden(component.config, before?.config), ...Object.fromEntries(masked), ...hidden };
  return withoutEmpty({ provider_id: component.type, config });
}

/** Decides what is written: not the keys that the server would drop, nor secrets that may be stored already. */
export async function settle(context: Context<Options>, draft: Draft, report: Report): Promise<Settled> {
  const { options } = context;
  const { owner, before, merged } = draft;
  const masked = before ? maskedKeysOf(before) : [];
  const differs = (config: Config): boolean => !before || !isSame(before, { ...merged, config });
  const { config, declaredSecrets } = differs(withMasks(merged.config, masked))
    ? await asDeclaredByServer(context, draft, report)
    : { config: merged.config, declaredSecrets: [] };

  for (const key of Object.keys(draft.given).filter((one) => isMask(String(draft.given[one])) && !config[one]))
    report.warn(`config.${key}`, "this mask keeps a stored secret, but there is none. Give the real one.");
  const secretKeys = sortedSet([PASSWORD_KEY, ...masked, ...declaredSecrets]).filter(
    (key) => config[key] || before?.config[key],
  );
  for (const key of secretKeys) if (config[key] && config[key] !== MASK) report.task.keepSecret(String(config[key]));
  // `settleMasked` keeps a fingerprint as a key of the config. There is room for one, and only where `subType` is free.
  const oldFingerprint = before?.subType ?? "";
  const keyOfFingerprint =
    secretKeys.length === 1 && (!oldFingerprint || isFingerprint(oldFingerprint)) && fingerprintKey(secretKeys.join());
  const fingerprint = keyOfFingerprint && oldFingerprint ? { [keyOfFingerprint]: oldFingerprint } : {};
  const withoutFingerprint = (map: Config): Config =>
    mergeConfig(map, keyOfFingerprint ? { [keyOfFingerprint]: "" } : {});
  const rewrite_masked = options.rewrite_masked || options.bind_credential_update_mode === "always";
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

  const subType = keyOfFingerprint ? (map[keyOfFingerprint] ?? (oldFingerprint ? "" : undefined)) : before?.subType;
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
  { merged: { type, providerType, config }, given }: Draft,
  report: Report,
): Promise<{ config: Config; declaredSecrets: string[] }> {
  const types = await api.serverInfo.componentTypes(providerType);
  const properties = types.find(({ id }) => id === type)?.properties;
  if (!properties) {
    const ids = types.map(({ id }) => id);
    report.refuse("provider_id", `the server has no type '${type}'.${didYouMean(type, ids)}`);
    return { config, declaredSecrets: [] };
  }
  const lacked = (await api.serverInfo.canKeepInvalidUsers()) ? [] : ["removeInvalidUsersEnabled"];
  const common = providerType === FEDERATION_TYPE ? COMMON_KEYS.filter((key) => !lacked.includes(key)) : [];
  const known = [...properties.map(({ name }) => name), ...common];
  const declaredSecrets = properties.filter(({ secret }) => secret).map(({ name }) => name);
  for (const key of Object.keys(given).filter((one) => given[one] !== "" && !known.includes(one)))
    report.warn(`config.${key}`, `not stored, since '${type}' has no such setting.${didYouMean(key, known)}`);
  return { config: Object.fromEntries(Object.entries(config).filter(([key]) => known.includes(key))), declaredSecrets };
}

function withMasks(config: Config, secretKeys: string[]): Config {
  const hidden = secretKeys.filter((key) => config[key] && !isVaultReference(String(config[key])));
  return { ...config, ...Object.fromEntries(hidden.map((key) => [key, MASK])) };
}
