import type { Documentation } from "../../lib/module/documentation.js";

export const documentation: Documentation = {
  summary: "Manage Keycloak users, one or thousands, with their groups, roles and credentials",
  redirects: ["keycloak_user"],
  description: [
    "Declares one user, or a list of them under `users`: profile, attributes, groups, roles, required actions, federated identities and credentials. What a task omits stays as it is, unless `exclusive` names its kind.",
    "The whole task is checked before the first write, passwords included. If the server then refuses a user, the others are finished and the task fails with a result for each.",
    "It takes the options of `community.general.keycloak_user`, and the `users` of a realm export.",
  ],
  notes: [
    "Writing needs the role `manage-users`. Realm roles, `exclusive` and checking passwords beforehand need `view-realm`; client roles and service accounts need `view-clients`; a new federated identity needs `view-identity-providers`.",
    "`username` is the user to manage, and `password` is an alias of `auth_password`. The user's own password goes under `credentials`.",
    "The task never lifts a lockout, and refuses to delete or disable the account that it logs in with.",
  ],
  examples: `
- name: Create a user who must choose a password at the first login
  realmkit.keycloak.user:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop
    username: mira
    email: mira@example.org
    first_name: Mira
    last_name: Example
    enabled: true
    groups: [/staff/finance]
    realm_roles: [clerk]
    client_roles:
      billing: [approver]
    credentials:
      - {type: password, value: "{{ first_password }}", temporary: true}

# The tasks below take their connection from module_defaults or from KEYCLOAK_URL and its kin.
- name: Keep a password equal to the one in the vault
  realmkit.keycloak.user:
    realm: shop
    username: reports
    update_password: on_change
    password_key: "{{ vault_password_key }}"
    credentials:
      - {type: password, value: "{{ vault_reports_password }}"}

- name: Give a service account these client roles and no others
  realmkit.keycloak.user:
    realm: shop
    service_account_client_id: billing
    client_roles:
      realm-management: [view-users]
    exclusive: [client_roles]

- name: Import the users of a realm export
  realmkit.keycloak.user:
    realm: shop
    users: "{{ (lookup('ansible.builtin.file', 'shop-users-0.json') | from_json).users }}"

- name: Read all users, as options of this module
  realmkit.keycloak.user:
    realm: shop
    state: gathered
  register: everyone

- name: Delete a user
  realmkit.keycloak.user:
    realm: shop
    username: mira
    state: absent
`,
  returns: {
    end_state: {
      description:
        "The user as the task leaves it, or would in check mode, in the server's camelCase, with `groups` as bare names. Empty after deletion and with `users`.",
      type: "dict",
      returned: "always",
    },
    existing: {
      description: "The user before the task, in the same form.",
      type: "dict",
      returned: "for a single user",
    },
    proposed: {
      description: "The fields and attributes that the task gives, without credentials.",
      type: "dict",
      returned: "for a single user",
    },
    user_created: {
      description: "Whether the user was created, or would be.",
      type: "bool",
      returned: "for a single user",
    },
    password_kept: {
      description: "Whether `update_password: on_create` left the user's password in place of the declared one.",
      type: "bool",
      returned: "for a single user",
    },
    users: {
      description:
        "Each row's `username`, `id`, `changed` and `outcome`: created, updated, deleted, unchanged, failed, or skipped once the server no longer answered. Where they apply, also `password_kept`, and `failed` with `msg`.",
      type: "list",
      elements: "dict",
      returned: "with users, unless the task is refused",
      sample: [{ username: "mira", id: "9153a8d8-3dd4-4ab7-9d42-1835810d2a7f", changed: true, outcome: "created" }],
    },
    gathered: {
      description:
        "The named user as options of this module, or a map with `users` for a list or for all. It has no credentials. A user who does not exist comes as `state: absent`.",
      type: "dict",
      returned: "with state=gathered",
    },
  },
};
