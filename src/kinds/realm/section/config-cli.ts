// keycloak-config-cli keeps a checksum of its last import, and the names of what it created, in the realm's attributes.
import { type JsonMap, mapOf } from "../../../lib/export/records.js";

const OF_CONFIG_CLI = /^de\.adorsys\.keycloak\.config\.(import-checksum|state)/;

/** The realm's settings without those attributes. */
export function withoutConfigCliState(settings: JsonMap): JsonMap {
  const { attributes, ...others } = settings;
  const own = Object.entries(mapOf(attributes)).filter(([key]) => !OF_CONFIG_CLI.test(key));
  return own.length > 0 ? { ...settings, attributes: Object.fromEntries(own) } : others;
}
