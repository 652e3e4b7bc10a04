import { type Documentation, endState, existingAndProposed, gathered } from "../common/documentation.js";

export const documentation: Documentation = {
  summary: "Manage a Keycloak identity provider, with its mappers",
  versionAdded: "0.2.0",
  redirects: ["keycloak_identity_provider"],
  description: [
    "Creates, changes or deletes an OpenID Connect, SAML or social provider that users log in through. What a task omits stays as it is, the client secret too.",
    "It takes the options of `community.general.keycloak_identity_provider`.",
  ],
  notes: [
    "It needs the role `manage-identity-providers`.",
    "Deleting a provider cuts every user's link to it. The task warns of that with a count, in check mode too.",
    "Reading `config.fromUrl` needs `manage-identity-providers` in check mode too. Without that role, check mode warns and compares the rest.",
    "A value whose key suggests a secret, such as a mapper's `api.key`, is hidden in diffs and results, and is not gathered.",
    "While a provider's organization is off, gathering leaves `enabled` out, and an export's `enabled: false` is ignored.",
    "A provider or mapper is read again just before it is written, so what someone else edits during the run stays.",
  ],
  examples: `
- name: Let the staff log in through the company's provider
  realmkit.keycloak.identity_provider:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop
    alias: company
    provider_id: oidc
    config:
      fromUrl: https://login.example.org/.well-known/openid-configuration
      clientId: shop
      clientSecret: "{{ vault_company_secret }}"
      validateSignature: true
      useJwksUrl: true
    password_key: "{{ vault_password_key }}"
    mappers:
      - name: staff
        identity_provider_mapper: oidc-hardcoded-role-idp-mapper
        config: {role: staff, syncMode: FORCE}

# The task below takes its connection from module_defaults or from KEYCLOAK_URL and its kin.
- name: Stop logins through a provider, and keep its users' links
  realmkit.keycloak.identity_provider:
    realm: shop
    alias: github
    enabled: false
`,
  returns: {
    end_state: endState(
      "The provider as the server has it, or would in check mode, in its camelCase, with `mappers` sorted by name. Its secret reads `**********`. Empty after deletion.",
    ),
    ...existingAndProposed("provider", "The fields that the task gives"),
    unverified: {
      description: "The option paths of the secrets that could not be compared, and were not written.",
      type: "list",
      elements: "str",
      returned: "with state=present",
    },
    gathered: gathered(
      "The provider as options of this module, without defaults and secrets. A provider that does not exist comes as `state: absent`.",
    ),
    secrets: {
      description: "The option paths of the stored secrets that `gathered` leaves out.",
      type: "list",
      elements: "str",
      returned: "with state=gathered",
    },
  },
};
