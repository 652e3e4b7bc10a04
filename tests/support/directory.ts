// The components that join a realm to a test's own directory. The benchmark uses them too.
import { GROUPS, ROLES } from "./slapd.js";

const inLists = (config) => Object.fromEntries(Object.entries(config).map(([key, value]) => [key, [String(value)]]));

const MEMBERS = { "membership.ldap.attribute": "member", "membership.attribute.type": "DN" };

export const groupMapper = (mode) => ({
  providerId: "group-ldap-mapper",
  ...MEMBERS,
  mode,
  "groups.dn": GROUPS,
  "group.name.ldap.attribute": "cn",
  "group.object.classes": "groupOfNames",
  "preserve.group.inheritance": false,
  "user.roles.retrieve.strategy": "LOAD_GROUPS_BY_MEMBER_ATTRIBUTE",
});

export const roleMapper = (mode) => ({
  providerId: "role-ldap-mapper",
  ...MEMBERS,
  mode,
  "roles.dn": ROLES,
  "role.name.ldap.attribute": "cn",
  "role.object.classes": "groupOfNames",
  "use.realm.roles.mapping": true,
  "user.roles.retrieve.strategy": "LOAD_ROLES_BY_MEMBER_ATTRIBUTE",
});

export const attributeMapper = (name, inLdap, more = {}) => ({
  providerId: "user-attribute-ldap-mapper",
  "user.model.attribute": name,
  "ldap.attribute": inLdap,
  ...more,
});

/** Adds the provider `corp`, and gives its id. `post(path, body)` sends under the realm; `mappers` is a map by name. */
export async function addDirectory(post, config, mappers = {}) {
  const parentId = await post("/components", {
    name: "corp",
    providerId: "ldap",
    providerType: "org.keycloak.storage.UserStorageProvider",
    config: inLists(config),
  });
  const providerType = "org.keycloak.storage.ldap.mappers.LDAPStorageMapper";
  for (const [name, { providerId, ...settings }] of Object.entries(mappers))
    await post("/components", { name, parentId, providerId, providerType, config: inLists(settings) });
  return parentId;
}
