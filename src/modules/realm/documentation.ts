import { type Documentation, endState, existingAndProposed, gathered } from "../common/documentation.js";

export const documentation: Documentation = {
  summary: "Manage a Keycloak realm and its settings",
  versionAdded: "0.2.0",
  redirects: ["keycloak_realm"],
  description: [
    "Creates, changes or deletes a realm: its settings, mail server, texts, default groups, roles and scopes, and client policies. What a task omits stays as it is.",
    "It takes the options of `community.general.keycloak_realm`.",
  ],
  notes: [
    "An existing realm needs the role `manage-realm`. Creating one needs an admin of `master` with `create-realm`.",
    "The server masks the mail password, so a change to it alone goes unnoticed unless the task has `password_key`.",
    "Only the settings that a task changes are checked. The realm is read again just before the write, so what someone else edits during the run stays.",
    "The task waits up to five minutes for the server to create or delete a realm, even with a shorter `connection_timeout`.",
  ],
  examples: `
- name: Create a realm that locks accounts after failed logins, and sends mail
  realmkit.keycloak.realm:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop
    enabled: true
    brute_force_protected: true
    password_policy: length(12) and notUsername
    smtp_server:
      from: shop@example.org
      host: mail.example.org
      auth: true
      user: shop
      password: "{{ vault_mail_password }}"
    password_key: "{{ vault_password_key }}"

# The tasks below take their connection from module_defaults or from KEYCLOAK_URL and its kin.
- name: Demand PKCE of every client
  realmkit.keycloak.realm:
    realm: shop
    client_profiles:
      - {name: pkce, executors: [{executor: pkce-enforcer, configuration: {auto-configure: true}}]}
    client_policies:
      - {name: everyone, enabled: true, conditions: [{condition: any-client}], profiles: [pkce]}

- name: Read what sets the realm apart from a new one
  realmkit.keycloak.realm:
    realm: shop
    state: gathered
  register: shop
`,
  returns: {
    end_state: endState(
      "The realm as the server has it, or would in check mode, in its camelCase. Empty after deletion.",
    ),
    ...existingAndProposed("realm", "The settings that the task gives"),
    unverified: {
      description: "The declared secrets that the server masks, and that were neither compared nor written.",
      type: "list",
      elements: "str",
      returned: "with state=present",
      sample: ["smtp_server.password"],
    },
    gathered: gathered(
      "What sets the realm apart from a new one, as options of this module, without secrets. A realm that does not exist comes as `state: absent`.",
    ),
  },
};
