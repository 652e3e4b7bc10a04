// What the server's own mappers give to people.
import type { ProtocolMapper } from "../../keycloak/client-scopes.js";
import { normalGroupPath } from "../../keycloak/groups.js";
import type { MapperSettings } from "../../reconcile/realm-view.js";

/**
 * - `role`, `group`: the user gets it. A client's role is named `client.role`.
 * - `token role`: only tokens have it, and without its composites.
 * - `any role`: each role that the directory names, of the client `name`, or of the realm if that is empty.
 * - `any group`: each group that the directory names, beneath the path `name`.
 */
export interface MapperGrant {
  gives: "role" | "group" | "token role" | "any role" | "any group";
  name: string;
}

const NAMING_KEYS: [types: RegExp, key: string, gives: MapperGrant["gives"]][] = [
  [/role-idp-mapper$|^hardcoded-ldap-role-mapper$/, "role", "role"],
  [/group-idp-mapper$|^hardcoded-ldap-group-mapper$/, "group", "group"],
  [/^oidc-hardcoded-role-mapper$|^saml-hardcode-role-mapper$/, "role", "token role"],
  [/^(oidc|saml)-role-name-mapper$/, "new.role.name", "token role"],
];

/** Undefined for a mapper that gives neither roles nor groups. */
export function grantOf({ type, config = {} }: MapperSettings): MapperGrant | undefined {
  // A federation's mapper has each value in a list.
  const setting = (key: string): string => String(Reflect.get(config, key) ?? "");
  if (type === "group-ldap-mapper") return { gives: "any group", name: normalGroupPath(setting("groups.path").trim()) };
  if (type === "role-ldap-mapper")
    return { gives: "any role", name: setting("use.realm.roles.mapping") === "true" ? "" : setting("client.id") };
  const [, key, gives] = NAMING_KEYS.find(([types]) => types.test(type)) ?? [];
  const name = key && setting(key);
  if (!name || !gives) return undefined;
  return { gives, name: gives === "group" ? normalGroupPath(name.trim()) : name };
}

export function settingsOf(mapper: MapperSettings | ProtocolMapper): MapperSettings {
  return "type" in mapper ? mapper : { name: mapper.name, type: mapper.protocolMapper, config: mapper.config };
}
