import { type Documentation, endState, gathered } from "../common/documentation.js";

export const documentation: Documentation = {
  summary: "Manage the password rules of a Keycloak realm and its groups",
  versionAdded: "0.1.0",
  description: [
    "Declares password rules as typed options or as Keycloak's policy string, and refuses the wrong ones that the server takes in silence. The rest of the realm stays as it is.",
    "Sample passwords in `expect` test the policy before it applies, in check mode too.",
    "Group rules add to the realm's. The server enforces them through the collection's extension.",
  ],
  notes: [
    "The realm's rules need the role `manage-realm`, and group rules `manage-users` too.",
    "A policy applies to passwords that are set from then on. Only expiry reaches existing ones.",
    "A fault in a stored policy does not fail a task that leaves that policy alone.",
    "A sample's patterns are tested only if it is printable ASCII, and only for a second. Rules are also left `unchecked` where the answer depends on the server's version of Java or Keycloak, as it does for very new Unicode letters.",
    "Keycloak checks nothing that a group stores. To have a group's new pattern, blacklist or custom rule checked, the task sends a realm update that is made to fail. A proxy's log shows that as a `PUT` with status 400.",
    "The task never removes the required action for group expiry, which does nothing unless a group's passwords expire.",
    "Only the server can judge a blacklist file, a custom rule's value and a few rare patterns. Check mode warns of those; a real run fails with nothing written if one is wrong.",
  ],
  examples: String.raw`
- name: Set the realm's rules, ask more of admins, and test both first
  realmkit.keycloak.password_policy:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop
    rules:
      length: 12
      digits: 1
      not_username: true
      password_history: 5
      regex_pattern: ['(?!.*(.)\1\1).*', '.*\p{L}.*']
    groups:
      - path: /admins
        rules: {length: 16, force_expired_password_change: 90}
    expect:
      - {password: 'Admin123!', accepted: false}
      - {password: 'tall-green-door7', username: mira, groups: [/admins], accepted: true}

# The tasks below take their connection from module_defaults or from KEYCLOAK_URL and its kin.
- name: Remove one rule, and keep the others
  realmkit.keycloak.password_policy:
    realm: shop
    rules: {password_history: false}

- name: Read the policy as options of this module
  realmkit.keycloak.password_policy:
    realm: shop
    state: gathered
  register: adopted

- name: Give the whole policy as Keycloak's string, and remove a group's rules
  realmkit.keycloak.password_policy:
    realm: shop
    policy: length(8) and notUsername()
    groups:
      - {path: /admins, state: absent}

- name: Clear the policy
  realmkit.keycloak.password_policy:
    realm: shop
    state: absent
`,
  returns: {
    policy: {
      description: "The realm's policy as Keycloak's string. In check mode, this and the keys below are what would be.",
      type: "str",
      returned: "on success",
      sample: "length(12) and notUsername",
    },
    rules: {
      description: "The realm's rules, as the option `rules` takes them.",
      type: "dict",
      returned: "on success",
      sample: { length: 12, not_username: true },
    },
    requirements: {
      description: "The realm's rules as English sentences for a help page, without those that ask nothing of users.",
      type: "list",
      elements: "str",
      returned: "on success",
      sample: ["The password must have at least 12 characters.", "The password must not be the username."],
    },
    groups: {
      description: "Each listed or gathered group's `path`, with its own `policy`, `rules` and `requirements`.",
      type: "list",
      elements: "dict",
      returned: "on success",
    },
    end_state: endState("The four keys above. Empty after a failure."),
    verdicts: {
      description:
        "For each of `expect`: its position from 0 as `sample`, the `unmet` and the `unchecked` rules, and `accepted`, which is null when it depends on the unchecked ones. Each rule has `rule`, `requirement` and, if a group sets it, `group`.",
      type: "list",
      elements: "dict",
      returned: "unless state=gathered; also when an expectation is wrong",
      sample: [
        {
          sample: 0,
          accepted: false,
          unmet: [{ rule: "length", requirement: "The password must have at least 12 characters." }],
          unchecked: [],
        },
      ],
    },
    gathered: gathered("The rules of the realm and of all its groups, as options of this module."),
  },
};
