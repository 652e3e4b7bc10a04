import { type Documentation, endState, gathered } from "../common/documentation.js";

export const documentation: Documentation = {
  summary: "Manage a Keycloak client's authorization model, and test its decisions",
  versionAdded: "0.1.0",
  description: [
    "Declares a client's scopes, resources, policies and permissions by name, or takes the console's export. It turns on authorization and the service account where they are off.",
    "Each listed object is declared whole: a field that you omit returns to its default. Unlisted objects stay, unless you ask for `prune`.",
    "All changes become live in one transaction. After every write, nobody has access that both the old and the new model deny, and a run that is killed is finished by the next.",
  ],
  notes: [
    "`expect` is tested against the live server, so a new model is live for the moment between its import and its rollback.",
    "Objects and the members of policies are given by name, in any order. A name that matches nothing is tried as an id.",
    "A task that lists only entries with `state: absent` does not turn authorization on.",
    "An empty field of a time policy means unset, and the task removes empty fields that the server has stored.",
    "To replace the `Default Policy` script that Keycloak 26.0 created, declare a policy of that name with another type.",
    "Check mode needs the roles `view-clients` and `view-authorization`. Applying needs `manage-authorization`, and turning authorization on or off also `manage-clients`. Realm roles need `view-realm`, and groups, users and `expect` need `view-users`.",
  ],
  examples: `
- name: Let finance read invoices, and clerks approve them during office hours
  realmkit.keycloak.client_authz:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop
    client_id: billing
    resources:
      - {name: invoice, type: 'urn:billing:invoice', uris: ['/invoices/*'], scopes: [read, approve]}
    policies:
      - {name: clerks, type: role, roles: [clerk, {name: approver, client: billing, required: true}]}
      - {name: finance, type: group, groups: [{path: /staff/finance, extend_children: true}]}
      - {name: office hours, type: time, hour: 9, hour_end: 17}
      - {name: clerks at work, type: aggregate, policies: [clerks, office hours]}
    permissions:
      - {name: read invoices, resources: [invoice], policies: [finance]}
      - {name: approve invoices, resources: [invoice], scopes: [approve], policies: [clerks at work]}
    prune: [policies, permissions]
    expect:
      - {user: mira, resource: invoice, scope: read, decision: permit}
      - {user: guest, resource: invoice, decision: deny}

# The tasks below take their connection from module_defaults or from KEYCLOAK_URL and its kin.
- name: Make the model exactly what the console exported
  realmkit.keycloak.client_authz:
    realm: shop
    client_id: billing
    authorization_settings: "{{ lookup('ansible.builtin.file', 'billing-authz-config.json') }}"
    prune: true

- name: Read what was built in the console, as options of this module
  realmkit.keycloak.client_authz:
    realm: shop
    client_id: billing
    state: gathered
  register: billing

- name: Turn authorization off, which deletes the model
  realmkit.keycloak.client_authz:
    realm: shop
    client_id: billing
    state: absent
`,
  returns: {
    end_state: endState(
      "The whole model after the run, or as it would be in check mode, as options of this module with defaults left out. It is empty when authorization is off, and after a failure.",
    ),
    expectations: {
      description:
        "Each entry of `expect`, with a `status` of `met`, `failed` or `unchecked`, and the `reason` for the server's decision.",
      type: "list",
      elements: "dict",
      returned: "with state=present",
      sample: [
        {
          user: "guest",
          resource: "invoice",
          decision: "deny",
          status: "met",
          reason: "permission 'read invoices' denies (policy 'finance' denies)",
        },
      ],
    },
    rolled_back: {
      description:
        "Whether the previous model is back, with its ids. If authorization was off before, it is off again. `changes` then ends with a `restore`.",
      type: "bool",
      returned: "when a new model fails its test",
    },
    gathered: gathered(
      "The model as options of this module, without the resources that users own. A client without authorization comes as `state: absent`.",
    ),
  },
};
