// What `exact` makes of the keys that a definition's federation omits.
import { exactMap } from "../../lib/export/defaults.js";
import { type JsonMap, mapOf, mapsIn } from "../../lib/export/records.js";
import { FEDERATION_TYPE, LDAP_MAPPER_TYPE } from "../../lib/keycloak/components.js";
import { plainConfig } from "../../lib/parts/component.js";
import { isEmpty } from "../../lib/util/collections.js";
import { defaultMappers, defaultPrincipalAttribute, PRINCIPAL_KEY } from "./default-mappers.js";
import { PASSWORD_KEY } from "./keys.js";

/** Changes `federation` in place. `held` is its export. */
export function fillFederationDefaults(federation: JsonMap, held: JsonMap): void {
  const type = String(held.providerId);
  const config = plainConfig(mapOf(federation.config));
  const generated = type === "ldap" ? { [PRINCIPAL_KEY]: defaultPrincipalAttribute(config) } : {};
  federation.config = exactMap({ ...generated, ...mapOf(federation.config) }, held.config, [PASSWORD_KEY]);

  if (!federation.mappers && isEmpty(federation.subComponents)) {
    const usual = defaultMappers({ name: String(held.name), type, providerType: FEDERATION_TYPE, config });
    const mappers = usual.map(({ name, type: providerId, config: settings }) => ({
      name,
      providerId,
      config: settings,
    }));
    federation.subComponents = { [LDAP_MAPPER_TYPE]: mappers };
  }
  const mappersIn = ({ mappers, subComponents }: JsonMap): JsonMap[] =>
    [mappers, ...Object.values(mapOf(subComponents))].flatMap(mapsIn);
  for (const mapper of mappersIn(federation)) {
    // Of several mappers with one name, any may be the declared one.
    const [namesake, another] = mappersIn(held).filter(({ name }) => name === mapper.name);
    if (!another) mapper.config = exactMap(mapper.config, namesake?.config);
  }
}
