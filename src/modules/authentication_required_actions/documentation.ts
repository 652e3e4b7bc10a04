import { type Documentation, gathered } from "../common/documentation.js";

export const documentation: Documentation = {
  summary: "Manage the required actions of a Keycloak realm",
  versionAdded: "0.2.0",
  redirects: ["keycloak_authentication_required_actions"],
  description: [
    "Registers, changes or unregisters required actions, such as accepting the terms or setting up an authenticator app. What a task omits stays as it is.",
    "It takes the options of `community.general.keycloak_authentication_required_actions`.",
  ],
  notes: [
    "It needs the role `manage-realm`.",
    "An action that is disabled or unregistered stays on the users who have it, and still blocks their password grants.",
  ],
  examples: `
- name: Have new users accept the terms
  realmkit.keycloak.authentication_required_actions:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop
    required_actions:
      - alias: TERMS_AND_CONDITIONS
        enabled: true
        default_action: true

# The task below takes its connection from module_defaults or from KEYCLOAK_URL and its kin.
- name: Ask for a fresh login before a change of password
  realmkit.keycloak.authentication_required_actions:
    realm: shop
    required_actions:
      - alias: UPDATE_PASSWORD
        config: {max_auth_age: 60}
`,
  returns: {
    end_state: {
      description: "All of the realm's actions in their order, as the server has them, or would in check mode.",
      type: "list",
      elements: "dict",
      returned: "always",
    },
    gathered: gathered("All of the realm's actions as options of this module, sorted by alias."),
  },
};
