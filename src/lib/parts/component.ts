// A component in the form in which it is compared and shown, and the way back to the server's.
import type { Component } from "../keycloak/components.js";
import { mayBeSecret, withSecretsHidden } from "../reconcile/secret-keys.js";
import { mapValues, withoutEmpty } from "../util/collections.js";
import { MASK } from "../util/masks.js";
import { type Config, type Mapper, mergeConfig } from "./provider-mappers.js";

/** A component with plain config values. The server drops unknown config keys, so a free `subType` may hold a secret's fingerprint. */
export type PlainComponent = Mapper & { providerType: string; parentId?: string; subType?: string };

/** The server writes these by itself. */
const SERVERS_KEYS = ["lastSync", "cacheInvalidBefore"];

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

export function maskedKeysOf({ config }: PlainComponent): string[] {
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
