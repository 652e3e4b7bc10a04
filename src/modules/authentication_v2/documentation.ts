import { type Documentation, endState, gathered } from "../common/documentation.js";

export const documentation: Documentation = {
  summary: "Manage a Keycloak authentication flow and its bindings",
  versionAdded: "0.1.0",
  redirects: ["keycloak_authentication_v2"],
  description: [
    "Declares a login, registration or client flow with all of its steps, and where it is used.",
    "Steps are never edited in place. The module builds the new flow beside the old one, reads it back, moves every binding to it and deletes the old one. Even if the run is killed, logins use a complete flow, and the next run finishes the work.",
    "It follows every path through the flow as Keycloak would. It warns of steps that never run, conditions that never hold, mistyped config keys, and a flow that nobody can finish or that checks no credential. `expect` states what every successful login must include.",
    "It takes the options of `community.general.keycloak_authentication_v2`.",
  ],
  notes: [
    "Creating a flow needs the role `manage-realm`. A swap also needs `view-clients` and `view-identity-providers` to find the bindings, and `manage-clients` or `manage-identity-providers` to move those that it finds.",
    "The server masks secret config values, so a change to one alone goes unseen. Such keys are listed under `unverified`; set `rewrite_masked` for one run to write them.",
    "A built-in flow can be gathered and bound, but not changed.",
    "A REQUIRED step may let a user set up a missing credential. `expect` counts that only if the login has checked another credential.",
    "Where the realm has passkeys enabled, the username and password forms also accept a passkey in place of the password. `expect` takes that into account.",
    "An entry of `expect` also fails if nobody can finish the flow, or if its `when` can never hold.",
    "If a step's provider is no longer installed, the server shows the flow only in the realm's export. Even reading such a flow then needs `manage-realm`. Changing such a built-in flow makes it an ordinary one.",
  ],
  examples: `
- name: Ask for a password, and for a one-time code from those who have set one up
  realmkit.keycloak.authentication_v2:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop
    alias: shop browser
    authenticationExecutions:
      - {providerId: auth-cookie, requirement: ALTERNATIVE}
      - subFlow: shop forms
        requirement: ALTERNATIVE
        authenticationExecutions:
          - {providerId: auth-username-password-form, requirement: REQUIRED}
          - subFlow: shop second factor
            requirement: CONDITIONAL
            authenticationExecutions:
              - {providerId: conditional-user-configured, requirement: REQUIRED}
              - {providerId: auth-otp-form, requirement: REQUIRED}
    bindings:
      realm: [browser]
      clients:
        - {client_id: kiosk, flow: browser}
    expect:
      - one_of: [cookie, password]
      - {one_of: [otp], when: shop second factor}

# The tasks below take their connection from module_defaults or from KEYCLOAK_URL and its kin.
- name: Declare a registration form
  realmkit.keycloak.authentication_v2:
    realm: shop
    alias: shop registration
    authenticationExecutions:
      - subFlow: shop registration form
        subFlowType: form-flow
        requirement: REQUIRED
        authenticationExecutions:
          - {providerId: registration-user-creation, requirement: REQUIRED}
          - {providerId: registration-password-action, requirement: REQUIRED}
    bindings:
      realm: [registration]

- name: Read the built-in browser flow, to start your own from it
  realmkit.keycloak.authentication_v2:
    realm: shop
    alias: browser
    state: gathered
  register: browser

- name: Go back to the built-in registration flow
  realmkit.keycloak.authentication_v2:
    realm: shop
    alias: registration
    bindings:
      realm: [registration]

- name: Delete a flow that nothing uses
  realmkit.keycloak.authentication_v2:
    realm: shop
    alias: shop registration
    state: absent
`,
  returns: {
    end_state: endState(
      "The flow, with a flat list of `authenticationExecutions` that carry `level`, `index` and `priority`. It has the server's ids only after creation, and is empty in check mode and after deletion.",
    ),
    unverified: {
      description:
        "The declared config values that the server masks, so that the task neither compared nor wrote them. Each entry has the config's alias as `config`, and the `key`.",
      type: "list",
      elements: "dict",
      returned: "with state=present",
      sample: [{ config: "shop captcha", key: "secret.key" }],
    },
    gathered: gathered(
      "The flow as options of this module, with secrets masked. A built-in flow comes without `bindings`, and a flow that does not exist as `state: absent`.",
    ),
  },
};
