import { type Documentation, endState, gathered } from "../common/documentation.js";

export const documentation: Documentation = {
  summary: "Manage the user profile of a Keycloak realm",
  versionAdded: "0.2.0",
  redirects: ["keycloak_userprofile"],
  description: [
    "Declares the attributes that a realm's users have: who sees and edits each, whether it is required, and which values are valid. A task may declare one attribute and leave the others alone, or the whole profile.",
    "It takes the options of `community.general.keycloak_userprofile`.",
  ],
  notes: [
    "It needs the role `manage-realm`.",
    "A newly required attribute stops the password grants of users who lack it. The task warns of that, in check mode too.",
  ],
  examples: `
- name: Give users a department, which only admins set
  realmkit.keycloak.userprofile:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop
    attributes:
      - name: department
        display_name: Department
        permissions: {view: [admin, user], edit: [admin]}
        validations:
          options: {options: [sales, support]}

# The task below takes its connection from module_defaults or from KEYCLOAK_URL and its kin.
- name: Make the last name optional, and allow only the attributes that the profile lists
  realmkit.keycloak.userprofile:
    realm: shop
    attributes:
      - {name: lastName, required: false}
    unmanaged_attribute_policy: DISABLED
`,
  returns: {
    end_state: endState(
      "`providerId`, `providerType` and `config`, whose `kc.user.profile.config` lists the profile as the task leaves it, in the server's camelCase. Empty with `state: absent`.",
    ),
    gathered: gathered("The whole profile as options of this module, under `profile`."),
  },
};
