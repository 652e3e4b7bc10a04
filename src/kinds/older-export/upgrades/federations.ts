import { type JsonMap, mapOf, mapsIn } from "../../../lib/export/records.js";
import type { DefinitionContext } from "../../../lib/export/section.js";
import { FEDERATION_TYPE, LDAP_MAPPER_TYPE } from "../../../lib/keycloak/components.js";

const federationsIn = ({ components }: JsonMap): JsonMap[] => mapsIn(mapOf(components)[FEDERATION_TYPE]);

export function alwaysUseTruststore({ definition }: DefinitionContext): void {
  for (const config of federationsIn(definition).map((federation) => mapOf(federation.config)))
    if (String(config.useTruststoreSpi) === "ldapsOnly") config.useTruststoreSpi = "always";
}

/** Without these settings, a mapper would now decode the directory's binary values in another way. */
export function keepLdapDecoding({ definition }: DefinitionContext): void {
  const mappers = federationsIn(definition).flatMap((one) => mapsIn(mapOf(one.subComponents)[LDAP_MAPPER_TYPE]));
  for (const mapper of mappers) {
    const config = mapOf(mapper.config);
    if (mapper.providerId === "group-ldap-mapper") config["decode.group.uuid.attribute"] ??= "false";
    if (mapper.providerId === "user-attribute-ldap-mapper" && String(config["is.binary.attribute"]) === "true")
      config["binary.attribute.decoder"] ??= "base64";
  }
}

/** Without this setting, which a new federation now gets, a Kerberos principal is looked up as a username. */
export function keepKerberosLookup({ definition, stored, isExact }: DefinitionContext): void {
  for (const { name, providerId, config } of federationsIn(definition)) {
    const isNew = !federationsIn(stored.record).some((one) => one.name === name);
    if (providerId === "ldap" && (isNew || isExact("federations"))) mapOf(config).krbPrincipalAttribute ??= "";
  }
}
