import { type Documentation, endState, gathered } from "../common/documentation.js";

export const documentation: Documentation = {
  summary: "Manage a Keycloak workflow, which acts on users or clients by itself",
  versionAdded: "0.3.0",
  description: [
    "Creates, changes or deletes a workflow, and says whom it can reach. What a task omits stays as it is.",
    "It takes a workflow as Keycloak's manual writes it, with `on`, `if` and `steps`. Put the key `on` in quotes, or write `events`.",
  ],
  notes: [
    "It needs the role `realm-admin`, in check mode too, and the server's feature `workflows`.",
    "A workflow with a `schedule` acts on existing users, and without a `condition` on all of them.",
    "A task that deletes or renames a role, group or provider warns of the workflows that name it, if its account has `realm-admin`.",
  ],
  examples: `
- name: Disable guests who have not logged in for 90 days
  realmkit.keycloak.workflow:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop
    name: idle guests
    events: user-authenticated
    condition: is-member-of(/guests)
    concurrency: {restart_in_progress: true}
    steps:
      - uses: notify-user
        after: 83d
      - uses: disable-user
        after: 7d

# The task below takes its connection from module_defaults or from KEYCLOAK_URL and its kin.
- name: Pause it
  realmkit.keycloak.workflow:
    realm: shop
    name: idle guests
    enabled: false
`,
  returns: {
    end_state: endState(
      "The workflow as the server has it, or would in check mode, in its keys and without ids or defaults. Empty after deletion.",
    ),
    reaches: {
      description: "Whom the workflow can act on, and when.",
      type: "str",
      returned: "if the workflow exists",
      sample: "every user that meets is-member-of(/guests), at the event user-authenticated",
    },
    gathered: gathered("The workflow as options of this module. One that does not exist comes as `state: absent`."),
    secrets: {
      description: "The settings of steps that `gathered` leaves out, since they may be secrets.",
      type: "list",
      elements: "str",
      returned: "with state=gathered",
    },
  },
};
