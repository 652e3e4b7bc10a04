import { type Documentation, endState, gathered } from "../common/documentation.js";

export const documentation: Documentation = {
  summary: "Manage Keycloak organizations, with their domains, providers, groups and members",
  versionAdded: "0.3.0",
  description: [
    "Creates, changes or deletes one organization or a list of them. What a task omits stays as it is.",
    "Deleting an organization, or removing a managed member, deletes people. The task counts and names them, in check mode too.",
  ],
  notes: [
    "The realm needs `organizations_enabled`. An organization's groups need Keycloak 26.6, and their roles 26.7.",
    "It needs `manage-organizations` or `manage-realm`; for members and roles also `manage-users`, and for links `manage-identity-providers`.",
    "`examples/organizations.yml` sets up an organization together with its provider.",
    "In a definition for `realm_config`, a provider's `organizationId` links it to the entry with that `id`. An export's members who are not users of the realm are skipped, and so are all entries while `organizationsEnabled` is off. The run that turns it on cannot see organizations from before, so the next run compares them.",
  ],
  examples: `
- name: Let Acme's people log in through their own provider
  realmkit.keycloak.organization:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop
    name: Acme Inc.
    alias: acme
    domains: [acme.example]
    identity_providers: [acme-sso]
    groups:
      - name: buyers
        realm_roles: [customer]

# The task below takes its connection from module_defaults or from KEYCLOAK_URL and its kin.
- name: Have exactly these organizations, unless that deletes someone
  realmkit.keycloak.organization:
    realm: shop
    organizations:
      - alias: acme
        members: [mira]
      - name: globex
        enabled: false
    prune: [organizations]
    refuse_risks: [loses_data]
`,
  returns: {
    end_state: endState(
      "The organization's own record as the task leaves it, in the server's camelCase. Empty after deletion, and for `organizations`.",
    ),
    gathered: gathered(
      "The organization as options of this module, without its members, or `state: absent`. If the task names none, `organizations`.",
    ),
  },
};
