// What the server adds to a new LDAP provider. Check mode cannot ask it, and `gathered` leaves it out.
import { LDAP_MAPPER_TYPE } from "../../lib/keycloak/components.js";
import type { PlainComponent } from "../../lib/parts/component.js";
import { type Config, mergeConfig } from "../../lib/parts/provider-mappers.js";
import { mapValues } from "../../lib/util/collections.js";

/** The server sets this key in every new provider that lacks it. */
export const PRINCIPAL_KEY = "krbPrincipalAttribute";

export function defaultPrincipalAttribute({ vendor }: Config): string {
  if (vendor === "ad") return "userPrincipalName";
  return vendor === "rhds" ? "krbPrincipalName" : "krb5PrincipalName";
}

export function usernameAttributeOf({ usernameLDAPAttribute, vendor }: Config): string {
  return String(usernameLDAPAttribute || (vendor === "ad" ? "cn" : "uid"));
}

export function defaultMappers({ type, config }: PlainComponent): PlainComponent[] {
  if (type !== "ldap") return [];
  const isActiveDirectory = config.vendor === "ad";
  const readOnly = config.editMode !== "WRITABLE";
  const alwaysRead = config.editMode !== "UNSYNCED";
  const username = usernameAttributeOf(config);
  const rdn = String(config.rdnLDAPAttribute ?? username.replace(/^sAMAccountName$/i, "cn"));

  const mapper = (name: string, type: string, settings: Record<string, string | boolean> = {}): PlainComponent => ({
    name,
    type,
    providerType: LDAP_MAPPER_TYPE,
    config: mergeConfig({}, mapValues(settings, String)),
  });
  const attribute = (name: string, own: string, ldap: string, more: Record<string, boolean> = {}): PlainComponent =>
    mapper(name, "user-attribute-ldap-mapper", {
      "user.model.attribute": own,
      "ldap.attribute": ldap,
      "read.only": readOnly,
      "always.read.value.from.ldap": alwaysRead,
      "is.mandatory.in.ldap": true,
      ...more,
    });
  const readOnce = { "always.read.value.from.ldap": false };
  const timestamp = { "read.only": true, "is.mandatory.in.ldap": false };

  const namesOfPerson = (): PlainComponent[] => {
    if (rdn.toLowerCase() !== "cn") return [attribute("first name", "firstName", "cn")];
    const firstName = attribute("first name", "firstName", "givenName");
    if (username.toLowerCase() === "cn") return [firstName];
    if (!readOnly) return [firstName, attribute("username-cn", "username", "cn", readOnce)];
    const settings = { "ldap.full.name.attribute": "cn", "read.only": true, "write.only": false };
    return [mapper("full name", "full-name-ldap-mapper", settings)];
  };
  const mappers = [
    attribute("username", "username", username, readOnce),
    ...namesOfPerson(),
    attribute("last name", "lastName", "sn"),
    attribute("email", "email", "mail", { ...readOnce, "is.mandatory.in.ldap": false }),
    attribute("creation date", "createTimestamp", isActiveDirectory ? "whenCreated" : "createTimestamp", timestamp),
    attribute("modify date", "modifyTimestamp", isActiveDirectory ? "whenChanged" : "modifyTimestamp", timestamp),
    mapper("Kerberos principal attribute mapper", "kerberos-principal-attribute-mapper"),
  ];
  if (isActiveDirectory) {
    const settings = { "always.read.enabled.value.from.ldap": alwaysRead };
    mappers.push(mapper("MSAD account controls", "msad-user-account-control-mapper", settings));
  } else if (config.syncRegistrations === "true" && config.usePasswordModifyExtendedOp === "true") {
    // biome-ignore lint/suspicious/noTemplateCurlyInString: the server's own placeholder
    const settings = { "ldap.attribute.name": "userpassword", "ldap.attribute.value": "${RANDOM}" };
    mappers.push(mapper("random initial password", "hardcoded-ldap-attribute-mapper", settings));
  }
  return mappers;
}
