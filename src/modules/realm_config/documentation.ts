import type { Documentation } from "../common/documentation.js";

export const documentation: Documentation = {
  summary: "Manage a whole Keycloak realm from one definition",
  versionAdded: "0.2.0",
  description: [
    "Makes a realm match a definition in Keycloak's export format, and creates the realm if need be. What the definition omits stays as it is, unless `exact` resets it.",
    "It plans the whole realm before the first write. Check mode shows that plan, although the server can still refuse a write.",
    "With `state: gathered` it returns a realm as a short, sorted definition.",
  ],
  notes: [
    "It needs the role `realm-admin` to apply a definition, and `create-realm` in master to create a realm.",
    "For check mode and gathering, `view-realm`, `view-clients`, `view-users` and `view-identity-providers` are enough.",
  ],
  examples: `
- name: Make the staging realm match the file
  realmkit.keycloak.realm_config:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop-staging
    definition_files: [shop.json]
    exact: true
    prune: true

- name: Check a repository's files for production, without a server
  realmkit.keycloak.realm_config:
    state: rendered
    definition_files: [realm/, environments/production.yml]
    variables:
      billing_secret: "{{ vault_billing_secret }}"

# The task below takes its connection from module_defaults or from environment variables such as KEYCLOAK_URL.
- name: Read a realm as a definition
  realmkit.keycloak.realm_config:
    realm: shop
    state: gathered
  register: shop
`,
  returns: {
    end_state: { description: "Empty. Use `state: gathered` to read the realm.", type: "dict", returned: "always" },
    counts: {
      description: "How many objects are `created`, `changed` and `removed`, or would be.",
      type: "dict",
      returned: "with state=present",
    },
    plan_id: {
      description:
        "Identifies the plan, for `approved_plan_id`. It is a digest of the server's URL, the realm and the changes.",
      type: "str",
      returned: "with state=present, also when `approved_plan_id` or `refuse_risks` fails the task",
      versionAdded: "0.3.0",
    },
    plan_markdown: {
      description:
        "The plan as a comment for a merge request. It is cut to under 60,000 characters, and says so if it was.",
      type: "str",
      returned: "with `plan_id`",
      versionAdded: "0.3.0",
    },
    expectations: {
      description:
        "The entries of `expect`, each with a `status` of `met`, `failed` or `unchecked`, and a `reason` unless it is met. An entry of `holders` also lists the `others` who would hold the role, and what is `unverified`.",
      type: "dict",
      returned: "with `expect`, also when an expectation fails",
      versionAdded: "0.3.0",
    },
    skipped_objects: {
      description:
        "The differences that the task left alone, each with its `kind`, `name` and `reason`. Without Ansible, this key is called `skipped`.",
      type: "list",
      returned: "success",
    },
    unverified: {
      description:
        "What could not be compared or gathered, such as a secret that the server masks, or `workflows` if the account may not read them.",
      type: "list",
      returned: "success",
    },
    gathered: {
      description: "`realm` and `definition`: the realm without ids, secrets, people or what a new realm has anyway.",
      type: "dict",
      returned: "with state=gathered",
    },
    rendered: {
      description:
        "`realm` and `definition`: the merged definition in the export's spelling, with a mask for each secret.",
      type: "dict",
      returned: "with state=rendered",
      versionAdded: "0.3.0",
    },
    secrets: {
      description: "The places of the secrets that the definition lacks, such as `clients[shop].secret`.",
      type: "list",
      returned: "with state=gathered or rendered",
    },
    variables: {
      description: "Maps each variable in the gathered definition to the place of its secret.",
      type: "dict",
      returned: "with `secret_variables`",
      versionAdded: "0.3.0",
    },
  },
};
