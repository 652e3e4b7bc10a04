import { type Documentation, endState, gathered } from "../common/documentation.js";

export const documentation: Documentation = {
  summary: "Manage Keycloak users, one or thousands, with their groups, roles and credentials",
  versionAdded: "0.1.0",
  redirects: ["keycloak_user"],
  description: [
    "Declares one user, or a list of them under `users`: profile, attributes, groups, roles, required actions, federated identities and credentials. What a task omits stays as it is, unless you name it under `prune`.",
    "The whole task is checked before the first write, passwords included. If the server then refuses a user, the others are finished and the task fails with a result for each.",
    "It takes the options of `community.general.keycloak_user`, and the `users` of a realm export.",
  ],
  notes: [
    "Writing needs the role `manage-users`. Realm roles, `prune` and checking passwords beforehand need `view-realm`; client roles and service accounts need `view-clients`; a new federated identity needs `view-identity-providers`.",
    "`username` is the user to manage, and `password` is an alias of `auth_password`. The user's own password goes under `credentials`.",
    "The task never lifts a lockout. It refuses to disable the account that it logs in with, and deletes it only if another admin remains.",
    "An existing user joins groups before the password is set, so that the groups' rules apply. If the server then refuses the password, the user leaves the new groups again.",
    "Check mode cannot foresee a refusal by the password history. With `update_password: always`, it may therefore show a change where the real run finds none.",
    "In a realm with an LDAP directory, the task imports only the people that it names, and fails if their directory is down. Deleting a user of a WRITABLE directory deletes the entry too.",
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
    prune: [client_roles]

- name: Import the users of a realm export
  realmkit.keycloak.user:
    realm: shop
    users: "{{ (lookup('ansible.builtin.file', 'shop-users-0.json') | from_json).users }}"

- name: Read all users, as options of this module
  realmkit.keycloak.user:
    realm: shop
    state: gathered
  register: everyone

- name: Shut a leaver out, and fail if the name is mistyped
  realmkit.keycloak.user:
    realm: shop
    username: mira
    must_exist: true
    enabled: false
    end_sessions: true

- name: Delete a user
  realmkit.keycloak.user:
    realm: shop
    username: mira
    state: absent
`,
  returns: {
    end_state: endState(
      "The user as the task leaves it, or would in check mode, in the server's camelCase, with `groups` as bare names. In check mode, a new user lacks what only the server knows, such as `createdTimestamp`. Empty after deletion and with `users`.",
    ),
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
    outcome: {
      description:
        "What became of the user: created, updated, deleted, unchanged, or absent if there was nobody to delete.",
      type: "str",
      returned: "for a single user",
    },
    user_created: {
      description: "Whether the user was created, or would be.",
      type: "bool",
      returned: "for a single user",
    },
    password_kept: {
      description:
        "Whether the user already had a password, so that `update_password: on_create` did not set the declared one.",
      type: "bool",
      returned: "for a single user",
    },
    users: {
      description:
        "Each row's `username`, `id`, `changed` and `outcome`: created, updated, deleted, absent (there was nobody to delete), unchanged, failed, or skipped (not tried, after an earlier failure). Where they apply, also `password_kept`, and `failed` with `msg`.",
      type: "list",
      elements: "dict",
      returned: "with users, unless the task is refused",
      sample: [{ username: "mira", id: "9153a8d8-3dd4-4ab7-9d42-1835810d2a7f", changed: true, outcome: "created" }],
    },
    gathered: gathered(
      "The named user, as options of this module. If the task has a list or names nobody, the users are under `users`; without names, those are all users except service accounts. Credentials are left out. A user who does not exist comes as `state: absent`.",
    ),
  },
};
