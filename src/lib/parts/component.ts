// A component in the form in which it is compared and shown, and the way back to the server's.
import { type Component, componentNoun } from "../keycloak/components.js";
import type { Address } from "../reconcile/change.js";
import { isFingerprint } from "../reconcile/masked.js";
import { mayBeSecret, withSecretsHidden } from "../reconcile/secret-keys.js";
import { texts } from "../schema/common.js";
import type { Schema } from "../schema/schema.js";
import type { Report } from "../task/report.js";
import { mapValues, sortedSet, withoutEmpty } from "../util/collections.js";
import { MASK } from "../util/masks.js";
import { type Config, type Mapper, mergeConfig } from "./provider-mappers.js";

/** A component with plain config values. The server drops unknown config keys, so a free `subType` may hold a secret's fingerprint. */
export type PlainComponent = Mapper & { providerType: string; parentId?: string; subType?: string };

/** The schema of one value in a config. An export has each in a list. */
export const configValue = { anyOf: [{ type: "string" }, texts] } as const satisfies Schema;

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

/** Its real sub-type, which a fingerprint is not. */
export function subTypeOf({ subType }: Pick<PlainComponent, "subType">): string | undefined {
  return subType && !isFingerprint(subType) ? subType : undefined;
}

/** Names repeat among sub-types, so the address has both, as in `Trusted Hosts (anonymous)`. */
export function addressOf(
  component: Pick<PlainComponent, "name" | "providerType" | "subType">,
  owner?: Address,
): Address {
  const subType = subTypeOf(component);
  const name = subType ? `${component.name} (${subType})` : component.name;
  return { kind: componentNoun(component.providerType), name, ...(owner && { owner }) };
}

/** The config as a task gives it, without secrets. A text that could be read as a list stands in one. */
export function gatheredConfig(component: PlainComponent): Config {
  const secrets = secretKeysOf(component);
  const shown = Object.entries(mergeConfig({}, component.config)).filter(([key]) => !secrets.includes(key));
  return mapValues(Object.fromEntries(shown), (value) => (/^\s*\[|,/.test(String(value)) ? [value].flat() : value));
}

interface Subject {
  state: string;
  name: string;
  id?: string;
  provider_id?: string;
  sub_type?: string;
}

/** The one of `candidates` that a task is about. The server lets them share a name. */
export function findComponent(
  candidates: PlainComponent[],
  subject: Subject,
  report: Report,
): PlainComponent | undefined {
  const { state, name, id, provider_id, sub_type } = subject;
  const byId = id ? candidates.find((one) => one.id === id) : undefined;
  if (byId && state === "absent" && byId.name !== name)
    report.refuseAndStop("id", `this is the id of '${byId.name}', so it is unclear what to delete.`);
  // Otherwise a second run would delete the namesake of what the first one deleted.
  if (byId || (id && state === "absent")) return byId;

  const named = candidates.filter((one) => one.name === name && (!sub_type || subTypeOf(one) === sub_type));
  const ofProvider = named.filter(({ type }) => type === provider_id);
  const found = ofProvider.length > 0 ? ofProvider : named;
  if (found.length > 1) {
    const subTypes = sortedSet(found.flatMap((one) => subTypeOf(one) ?? []));
    const [option, values] =
      subTypes.length === found.length ? ["sub_type", subTypes] : ["id", sortedSet(found.map((one) => String(one.id)))];
    report.refuseAndStop("name", `${found.length} have this name. Give the ${option} of one: ${values.join(", ")}.`);
  }
  return found[0];
}
