import { type Documentation, endState, gathered } from "../common/documentation.js";

export const documentation: Documentation = {
  summary: "Manage what a Keycloak realm's admins may do with single users, groups and clients",
  versionAdded: "0.3.0",
  description: [
    "Declares fine-grained admin permissions, version 2, with their policies. Everything goes by name. It turns admin permissions on where they are off.",
    "A declared policy or permission is declared whole: its omitted fields take their defaults. Undeclared ones stay, unless their kind is in `prune`.",
    "A permission applies to all objects of its type only with `all_resources`. An empty list of resources is refused.",
  ],
  notes: [
    "Needs Keycloak 26.2 or later. Version 1 of the admin permissions is not managed.",
    "`expect` is tested against the live server, so new permissions are live until they are rolled back.",
    "Check mode needs the role `view-realm`, and applying `manage-realm`. Both need the `view-` roles for what is named, and `expect` needs `view-users` and `view-clients`.",
    "The writes go one by one, restrictions first, and the next run finishes an interrupted one. Changing a `type` or `resource_type` replaces the object.",
    "`realm_config` also reads them from an export's client `admin-permissions`. It looks each id up in the export, and then in the realm. Messages name such an entry by its place under `adminPermissions`.",
  ],
  examples: `
- name: Let the help desk see customers and reset their passwords, but not touch the staff
  realmkit.keycloak.admin_permission:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop
    policies:
      - {name: help desk, type: group, groups: [/help-desk]}
    permissions:
      - name: look after customers
        resource_type: groups
        resources: [/customers]
        scopes: [view, view-members, manage-members]
        policies: [help desk]
    prune: true
    expect:
      - {admin: helen, resource_type: users, resource: guest, scope: reset-password, decision: permit}
      - {admin: helen, resource_type: users, resource: mira, scope: view, decision: deny}

# The tasks below take their connection from module_defaults or from KEYCLOAK_URL and its kin.
- name: Let it see every client, and hand out one of their roles
  realmkit.keycloak.admin_permission:
    realm: shop
    permissions:
      - {name: see clients, resource_type: clients, all_resources: true, scopes: [view], policies: [help desk]}
      - name: appoint approvers
        resource_type: roles
        resources: [{name: approver, client: billing}]
        scopes: [map-role]
        policies: [help desk]

- name: Delete a permission
  realmkit.keycloak.admin_permission:
    realm: shop
    permissions: [{name: see clients}]
    state: absent
`,
  returns: {
    end_state: endState(
      "All policies and permissions after the run, or as they would be in check mode, as options of this module.",
    ),
    expectations: {
      description:
        "Each entry of `expect`, with a `status` of `met`, `failed` or `unchecked`, and the `reason` for the decision.",
      type: "list",
      elements: "dict",
      returned: "with state=present",
    },
    rolled_back: {
      description: "Whether the previous permissions are back.",
      type: "bool",
      returned: "when new permissions fail their test",
    },
    gathered: gathered("All policies and permissions as options of this module. While they are off, it has none."),
  },
};
