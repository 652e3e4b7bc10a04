import { type Documentation, endState, gathered } from "../common/documentation.js";

export const documentation: Documentation = {
  summary: "Manage Keycloak realm roles and client roles",
  versionAdded: "0.2.0",
  redirects: ["keycloak_role"],
  description: [
    "Creates, changes or deletes one role or many, with their composites. What a task omits stays as it is.",
    "Before it deletes a role, it names the authorization policies through which that grants access, and the flows and mappers that refer to the role.",
    "It takes the options of `community.general.keycloak_role`.",
  ],
  notes: [
    "It needs `manage-realm` for realm roles and `manage-clients` for client roles, also as composites.",
    "An update reads the role again just before it writes, and changes only what its diff shows. If someone else creates a role that the task was about to create, the task fails, and the next run completes that role.",
    "For more than five roles, the task reads one partial export, unless the realm has over 1,000 realm roles or groups. It creates ten or more roles with one partial import, unless their realm or client would have over 400. Imported composites get no admin events of their own.",
    "The export and the import need `manage-realm`, `view-clients` and `query-groups`. Other accounts get the same result with more requests.",
  ],
  examples: `
- name: Create a role of the billing service
  realmkit.keycloak.role:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop
    client_id: billing
    name: approver
    description: Approves invoices

# The task below takes its connection from module_defaults or from KEYCLOAK_URL and its kin.
- name: Have exactly these realm roles, beside the built-in ones
  realmkit.keycloak.role:
    realm: shop
    roles:
      - name: manager
        composites: [clerk, {name: approver, client_id: billing}]
      - name: clerk
    prune: true
`,
  returns: {
    end_state: endState(
      "The role as the server has it, or would in check mode, in its camelCase, with a list of its `composites`. Empty after deletion, and for `roles`.",
    ),
    existing: { description: "The same before the task.", type: "dict", returned: "for one role" },
    proposed: { description: "What the task gives of the role.", type: "dict", returned: "for one role" },
    gathered: gathered(
      "The role as options of this module, or `state: absent`. Without `name`, a `roles` map as in a realm export, without the untouched built-in roles.",
    ),
  },
};
