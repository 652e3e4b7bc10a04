import { type Documentation, endState, existingAndProposed, gathered } from "../common/documentation.js";

export const documentation: Documentation = {
  summary: "Manage a Keycloak user federation, such as LDAP, with its mappers",
  versionAdded: "0.2.0",
  redirects: ["keycloak_user_federation"],
  description: [
    "Creates, changes or deletes an LDAP, Kerberos or custom provider of users. It can test the connection before it writes, and sync afterwards. What a task omits stays as it is.",
    "It takes the options of `community.general.keycloak_user_federation`.",
  ],
  notes: [
    "It needs the role `manage-realm`, and for `sync` also `manage-users`.",
    "Deleting a provider, or narrowing who it finds, deletes imported users. The task warns of that with an upper bound, in check mode too.",
    "The stored bind password cannot be tried while the directory is silent, the provider is disabled, or the account lacks `manage-realm`.",
  ],
  examples: `
- name: Let the people in the directory log in, with their groups
  realmkit.keycloak.user_federation:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop
    name: directory
    provider_id: ldap
    config:
      connectionUrl: ldaps://ldap.example.org
      authType: simple
      bindDn: cn=keycloak,dc=example,dc=org
      bindCredential: "{{ vault_bind_password }}"
      usersDn: ou=people,dc=example,dc=org
      editMode: READ_ONLY
      usernameLDAPAttribute: uid
      userObjectClasses: inetOrgPerson
    remove_unspecified_mappers: false
    mappers:
      - name: groups
        provider_id: group-ldap-mapper
        config: {groups.dn: "ou=groups,dc=example,dc=org", mode: READ_ONLY}
    test_connection: true
    sync: on_change

# The task below takes its connection from module_defaults or from KEYCLOAK_URL and its kin.
- name: Stop logins from a directory, and keep its imported users
  realmkit.keycloak.user_federation:
    realm: shop
    name: directory
    config: {enabled: false}
`,
  returns: {
    end_state: endState(
      "The provider as the server has it, or would in check mode, in its camelCase, with `mappers` sorted by name. Single config values are plain text, and secrets read `**********`. Empty after deletion.",
    ),
    ...existingAndProposed("provider", "The provider with only the keys and mappers that the task gives"),
    unverified: {
      description: "The option paths of the secrets that could not be compared, and were not written.",
      type: "list",
      elements: "str",
      returned: "with state=present",
    },
    synced: {
      description: "How many users were `added`, `updated` and `removed`, and how many `failed`.",
      type: "dict",
      returned: "after a sync",
    },
    gathered: gathered(
      "The provider as options of this module, without secrets, and without `mappers` where it has just the default ones. A provider that does not exist comes as `state: absent`.",
    ),
    secrets: {
      description: "The option paths of the stored secrets that `gathered` leaves out.",
      type: "list",
      elements: "str",
      returned: "with state=gathered",
    },
  },
};
