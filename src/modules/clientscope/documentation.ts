import { type Documentation, endState, gathered } from "../common/documentation.js";

export const documentation: Documentation = {
  summary: "Manage a Keycloak client scope, with its mappers and roles",
  versionAdded: "0.2.0",
  redirects: ["keycloak_clientscope", "keycloak_client_scope"],
  description: [
    "Creates, changes or deletes a client scope, and says whether the realm gives it to new clients. What a task omits stays as it is.",
    "It takes the options of `community.general.keycloak_clientscope`.",
  ],
  notes: [
    "It needs the role `manage-clients`, and for realm roles in `scope_mappings` also `manage-realm`.",
    "Keycloak cannot rename a mapper, so the task deletes it and adds it again with the same id. A token issued in that moment lacks its claim.",
  ],
  examples: `
- name: Offer the user's department as a claim, to new clients that ask for it
  realmkit.keycloak.clientscope:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop
    name: department
    type: optional
    protocol_mappers:
      - name: department
        protocol_mapper: oidc-usermodel-attribute-mapper
        config: {user.attribute: department, claim.name: department, access.token.claim: true}

# The task below takes its connection from module_defaults or from KEYCLOAK_URL and its kin.
- name: Stop offering offline tokens to new clients
  realmkit.keycloak.clientscope:
    realm: shop
    name: offline_access
    type: none
`,
  returns: {
    end_state: endState(
      "The scope as the server has it, or would in check mode, in its camelCase. Empty after deletion.",
    ),
    gathered: gathered(
      "The scope as options of this module, with defaults left out. A scope that does not exist comes as `state: absent`.",
    ),
  },
};
