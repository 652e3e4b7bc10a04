import { type Documentation, endState, gathered } from "../common/documentation.js";

export const documentation: Documentation = {
  summary: "Manage a Keycloak client registration policy, or any other component",
  versionAdded: "0.3.0",
  redirects: ["keycloak_component"],
  description: [
    "Creates, changes or deletes a component of a realm, also one of a custom provider. Its settings are checked against the server's description of that provider. What a task omits stays as it is.",
    "It takes the options of `community.general.keycloak_component`.",
  ],
  notes: [
    "It needs the role `manage-realm`, and `view-realm` to check or gather.",
    "Keys need the module `realm_key`. For a user federation, `user_federation` checks more.",
    "`password_key` notices a new secret only if the component has one secret and no sub-type.",
  ],
  examples: `
- name: Let the build servers register clients without a token
  realmkit.keycloak.component:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop
    name: Trusted Hosts
    provider_type: org.keycloak.services.clientregistration.policy.ClientRegistrationPolicy
    provider_id: trusted-hosts
    sub_type: anonymous
    config:
      trusted-hosts: [ci.example.org, "*.apps.example.org"]
`,
  returns: {
    end_state: endState(
      "The component in the server's camelCase, with each `config` value in a list. Secrets read `**********`, and `parentId` is the realm's name. Empty after deletion.",
    ),
    unverified: {
      description: "The option paths of the secrets that could not be compared, and were not written.",
      type: "list",
      elements: "str",
      returned: "with state=present",
    },
    gathered: gathered(
      "The component as options of this module, without secrets. One that does not exist comes as `state: absent`.",
    ),
    secrets: {
      description: "The option paths of the stored secrets that `gathered` leaves out.",
      type: "list",
      elements: "str",
      returned: "with state=gathered",
    },
  },
};
