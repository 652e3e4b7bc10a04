import { names, port } from "./parts.js";

const grant = (name, role) => ({ name, provider_id: "hardcoded-ldap-role-mapper", config: { role } });

export default {
  kind: "federation",
  realm: { roles: { realm: [{ name: "staff" }] } },
  task: (n) => ({
    name: "directory",
    provider_id: "ldap",
    // A disabled provider never connects, so its address needs no directory behind it.
    config: {
      enabled: false,
      priority: n,
      connectionUrl: `ldap://127.0.0.1:${port}`,
      authType: "simple",
      bindDn: "cn=manager",
      bindCredential: `s3cret-of-v${n}`,
      usersDn: "ou=people",
      editMode: "READ_ONLY",
      usernameLDAPAttribute: "uid",
    },
    password_key: "s3cret-key-for-labels",
    mappers: [{ name: "username" }, grant(`grant ${n}`, "staff")],
  }),
  subject: { name: "directory" },
  withoutServer: [
    [{ id: ".." }, "cannot be . or .."],
    [{ mappers: [{ provider_id: "group-ldap-mapper" }] }, "required, unless id finds the mapper"],
  ],
  refusedOnceApplied: [[{ provider_id: "kerberos" }, "is of type 'ldap'"]],
  refused: [[{ config: { customUserSearchFilter: "ou=sales" } }, "must stand in parentheses"]],
  typos: [
    [{ name: "new", provider_id: "ldpa" }, "ldap"],
    [{ config: { editMode: "READONLY" } }, "READ_ONLY"],
    [{ mappers: [grant("a", "staf")] }, "staff"],
    [{ mappers: [{ name: "a", provider_id: "group-ldap-maper" }] }, "group-ldap-mapper"],
  ],
  async observe(realm) {
    const [provider, ...others] = await realm.get("/components?type=org.keycloak.storage.UserStorageProvider");
    if (!provider) return "gone";
    return [
      provider.config,
      provider.subType,
      others.length,
      names(await realm.get(`/components?parent=${provider.id}`)),
    ];
  },
};
