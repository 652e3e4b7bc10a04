import { type Documentation, endState, gathered } from "../common/documentation.js";

export const documentation: Documentation = {
  summary: "Manage Keycloak groups, with their subgroups and roles",
  versionAdded: "0.2.0",
  redirects: ["keycloak_group"],
  description: [
    "Creates, changes, moves or deletes one group or a whole tree. What a task omits stays as it is.",
    "Before it deletes or moves a group, it names the authorization policies through which that grants access, and the mappers that refer to the group.",
    "It takes the options of `community.general.keycloak_group`.",
  ],
  notes: [
    "It needs `manage-users`; for realm roles also `view-realm`, for client roles `view-clients`, and for `default` `manage-realm`.",
    "A group's `description` needs Keycloak 26.3 or later.",
    "An update reads the group again just before it writes, and changes only what its diff shows.",
    "For more than five groups, the task reads one partial export, unless the realm has hardly any groups, or over 1,000 groups or realm roles. From ten new groups on, it imports each new top-level group with its subgroups, up to 200 of them. Only the top-level group then gets an admin event.",
    "The export and the import need `manage-realm`, and the export also `view-clients`. Other accounts get the same result with more requests.",
  ],
  examples: `
- name: Let the finance team approve invoices
  realmkit.keycloak.group:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop
    path: /staff/finance
    client_roles: {billing: [approver]}

# The task below takes its connection from module_defaults or from KEYCLOAK_URL and its kin.
- name: Have exactly these groups
  realmkit.keycloak.group:
    realm: shop
    groups:
      - name: staff
        realm_roles: [clerk]
        sub_groups: [finance, sales]
      - name: customers
        default: true
    prune: [groups]
`,
  returns: {
    end_state: endState(
      "The group as the server has it, or would in check mode, in its camelCase. Empty after deletion, and for `groups`.",
    ),
    gathered: gathered(
      "The group as options of this module, or `state: absent`. If the task names none, `groups` as in a realm export.",
    ),
  },
};
