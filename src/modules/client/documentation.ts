import { type Documentation, endState, existingAndProposed, gathered } from "../common/documentation.js";

export const documentation: Documentation = {
  summary: "Manage a Keycloak client, with its mappers, scopes and roles",
  versionAdded: "0.2.0",
  redirects: ["keycloak_client"],
  description: [
    "Creates, changes or deletes an OpenID Connect or SAML client. What a task omits stays as it is. Given `protocol_mappers` and flow overrides are exact.",
    "It takes the options of `community.general.keycloak_client`.",
  ],
  notes: [
    "It needs the role `manage-clients`. Flow aliases need `view-clients` too, realm roles in `scope_mappings` need `manage-realm`, and `service_account_roles` need `manage-users` and `view-realm`.",
    "A new OpenID Connect client is public, unless the task has `public_client: false`.",
    "The two lists of scopes count only for a new client, unless `client_scopes_behavior` says otherwise.",
    "An update reads the client again just before it writes. It keeps what someone else changed during the run, except in the fields that the task changes too.",
    "A mapper that is renamed through its `id` gets a new id. The `multivalued` of a group membership mapper is neither compared nor gathered, since Keycloak sets it for every token.",
  ],
  examples: `
- name: Register a web application
  realmkit.keycloak.client:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop
    client_id: storefront
    public_client: false
    secret: "{{ vault_storefront_secret }}"
    direct_access_grants_enabled: false
    redirect_uris: [https://shop.example.org/callback]
    protocol_mappers:
      - name: billing audience
        protocol_mapper: oidc-audience-mapper
        config: {included.client.audience: billing, access.token.claim: true}

# The tasks below take their connection from module_defaults or from KEYCLOAK_URL and its kin.
- name: Let a service read users, and get its secret for a later task
  realmkit.keycloak.client:
    realm: shop
    client_id: reports
    public_client: false
    service_accounts_enabled: true
    service_account_roles:
      client_roles: {realm-management: [view-users]}
    reveal_secret: true
  register: reports
  no_log: true

- name: Read a client as options of this module
  realmkit.keycloak.client:
    realm: shop
    client_id: storefront
    state: gathered
  register: storefront
`,
  returns: {
    end_state: endState(
      "The client as the server has it, or would in check mode, in its camelCase. Its secret and private keys read `no_log`. Empty after deletion.",
    ),
    ...existingAndProposed("client", "The fields that the task gives"),
    secret: {
      description:
        "The client's secret. It is null for a public client, and in check mode for one that the server has yet to generate.",
      type: "str",
      returned: "with reveal_secret",
    },
    gathered: gathered(
      "What sets the client apart from a new one, as options of this module, without secrets. A client that does not exist comes as `state: absent`.",
    ),
  },
};
