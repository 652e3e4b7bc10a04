// Applies a task to the stored key. It makes no request.

import { KEY_TYPE } from "../../lib/keycloak/components.js";
import type { PlainComponent } from "../../lib/parts/component.js";
import { type Config, isSame, mergeConfig } from "../../lib/parts/provider-mappers.js";
import type { Report } from "../../lib/task/report.js";
import { isMask, isVaultReference, MASK } from "../../lib/util/masks.js";
import { settleKeyPair } from "./imported.js";
import {
  defaultsOf,
  effectiveConfig,
  hiddenKeysOf,
  isImported,
  KEYSTORE,
  materialKeysOf,
  shapeKeyOf,
} from "./providers.js";
import { inProvidersKeys, optionPathOf } from "./settings.js";

export interface Declared {
  name: string;
  type?: string;
  config: Config;
}

export interface Circumstances {
  force: boolean;
  /** When the secrets that the server masks are written to a stored key. A private key is compared instead. */
  writesSecrets: "always" | "with changes" | "never";
  /** Whether this run creates the realm, so that its keys have signed nothing. */
  isNewRealm: boolean;
}

export interface Desired {
  after: PlainComponent;
  /** A generated key's own values from a full export. They are sent beside `after`, which makes it a new component. */
  material: Config;
  /** Whether anything is written. */
  differs: boolean;
  /** Whether the stored component makes way for a new one. */
  isRecreated: boolean;
  /** The option through which another key takes the place of the stored one, and whether the task itself names that key. */
  replacement?: { path: string; isDeclared: boolean };
  unverified: string[];
}

/** What a key keeps when another provider takes its place. */
const COMMON_KEYS = ["priority", "active", "enabled"];

export function desiredKey(
  declared: Declared,
  before: PlainComponent | undefined,
  circumstances: Circumstances,
  report: Report,
): Desired {
  const type = declared.type ?? before?.type ?? "rsa";
  const stored = before?.type === type ? before.config : undefined;
  const spelled = inProvidersKeys(type, declared.config, stored ?? {}, report);
  const { settings, material } = splitMaterial(type, spelled, Boolean(stored), circumstances, report);
  const pair = isImported(type) ? settleKeyPair(settings, stored, circumstances.force, report) : undefined;

  const maskedKeys: string[] = [];
  const changes: Config = { ...pair?.config };
  for (const [key, value] of Object.entries(settings)) {
    if (pair && (key === "privateKey" || key === "certificate")) continue;
    if (stored?.[key] === MASK && value !== "" && !isMask(String(value)) && !isVaultReference(String(value)))
      maskedKeys.push(key);
    else if (!stored || key in stored || value !== defaultsOf(type)[key]) changes[key] = value;
  }
  const base = stored ?? onlyKeys(before?.config ?? {}, (key) => COMMON_KEYS.includes(key));
  const after = { ...before, name: declared.name, type, providerType: KEY_TYPE, config: mergeConfig(base, changes) };
  if (!stored || !isSame(after, { ...after, name: String(before?.name), config: stored })) fillRequired(after);

  const isRecreated = Boolean(before) && (!stored || Object.keys(material).length > 0);
  const changesAnyway = !before || isRecreated || !isSame(before, after);
  const { writesSecrets } = circumstances;
  const writes =
    maskedKeys.length > 0 && (writesSecrets === "always" || (writesSecrets === "with changes" && changesAnyway));
  if (writes)
    Object.assign(
      after.config,
      onlyKeys(settings, (key) => maskedKeys.includes(key)),
    );
  return {
    after,
    material,
    differs: changesAnyway || writes,
    isRecreated,
    replacement: before && replacementOf(before, after, isRecreated),
    unverified: [...(pair?.unverified ?? []), ...(writes ? [] : maskedKeys.map(optionPathOf))],
  };
}

function onlyKeys(config: Config, isKept: (key: string) => boolean): Config {
  return Object.fromEntries(Object.entries(config).filter(([key]) => isKept(key)));
}

/** The server takes a generated key's own values only whole, and only for a new component. */
function splitMaterial(
  type: string,
  config: Config,
  isStored: boolean,
  { isNewRealm }: Circumstances,
  report: Report,
): { settings: Config; material: Config } {
  const [hidden, required] = [hiddenKeysOf(type), materialKeysOf(type)];
  const settings = onlyKeys(config, (key) => !hidden.includes(key));
  const given = mergeConfig(
    {},
    onlyKeys(config, (key) => hidden.includes(key)),
  );
  const isWhole = required.every((key) => key in given);
  if (isWhole && (!isStored || (isNewRealm && required.length > 0))) return { settings, material: given };
  const unused = required.find((key) => key in given);
  if (unused)
    report.warn(
      optionPathOf(unused),
      `not used, since '${type}' generates its own key. An RSA key is imported with the provider 'rsa'.`,
    );
  return { settings, material: {} };
}

/** The server has no default for these. */
function fillRequired({ type, config }: PlainComponent): void {
  if (type === "ecdh-generated") config.ecdhAlgorithm ??= "ECDH-ES";
  if (type === KEYSTORE && config.keystorePassword && config.keystorePassword !== MASK)
    config.keyPassword ??= config.keystorePassword;
}

function replacementOf(before: PlainComponent, after: PlainComponent, isRecreated: boolean): Desired["replacement"] {
  if (isRecreated) return { path: "provider_id", isDeclared: false };
  const [old, next] = [effectiveConfig(before), effectiveConfig(after)];
  const shapeKey = shapeKeyOf(after.type);
  const naming = isImported(after.type) ? ["privateKey"] : ["keystore", "keyAlias"];
  const changed = (shapeKey ? [shapeKey] : naming).find((key) => old[key] !== next[key]);
  return changed ? { path: optionPathOf(changed), isDeclared: !shapeKey } : undefined;
}
