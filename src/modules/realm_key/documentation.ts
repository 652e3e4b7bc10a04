import { type Documentation, endState, gathered } from "../common/documentation.js";

const ofKey = { type: "str", returned: "when the key exists" } as const;

export const documentation: Documentation = {
  summary: "Manage a key of a Keycloak realm, generated or imported",
  versionAdded: "0.3.0",
  redirects: ["keycloak_realm_key"],
  description: [
    "Creates, changes or deletes a key with which a realm signs or decrypts. What a task omits stays as it is. A declared private key is compared through its public half, and appears in no result.",
    "It takes the options of `community.general.keycloak_realm_key`.",
  ],
  notes: [
    "It needs the role `manage-realm`, and `view-realm` to check or gather.",
    "Without `force`, it refuses a change that makes the server generate a new key, or that leaves the realm none to sign with.",
    "In a definition for `realm_config`, an imported key needs its `privateKey` to be created. `exact` does not reset a size or curve, unless the entry has `force: true`, and it generates a deleted built-in key anew.",
  ],
  examples: `
- name: Sign tokens with the company's key
  realmkit.keycloak.realm_key:
    auth_keycloak_url: https://keycloak.example.org
    auth_username: admin
    auth_password: "{{ keycloak_admin_password }}"
    realm: shop
    name: company
    config:
      private_key: "{{ vault_signing_key }}"
      priority: 200

# The task below takes its connection from module_defaults or from KEYCLOAK_URL and its kin.
- name: Stop signing with the former key, and keep its tokens valid
  realmkit.keycloak.realm_key:
    realm: shop
    name: rsa-generated
    config: {active: false}
`,
  returns: {
    end_state: endState(
      "The key in the server's camelCase, with each `config` value in a list, defaults included, and without the key pair or passwords. `key_info` has `kid`, `status`, and of a certificate `certificate_fingerprint` and `valid_to`. Empty after deletion.",
    ),
    kid: {
      ...ofKey,
      description:
        "The id by which tokens name the key. In check mode, null for a key that the server has yet to generate or load.",
    },
    public_key: {
      ...ofKey,
      description:
        "Its public half, as Base64 of the DER form. Null for an HMAC or AES key, and whenever `kid` is null.",
    },
    certificate: { ...ofKey, description: "Its certificate in the same form, or null." },
    unverified: {
      description: "The option paths of the secrets that could not be compared, and were not written.",
      type: "list",
      elements: "str",
      returned: "with state=present",
    },
    gathered: gathered(
      "The key as options of this module, without secrets. A key that does not exist comes as `state: absent`.",
    ),
    secrets: {
      description: "The option paths of the stored secrets that `gathered` leaves out.",
      type: "list",
      elements: "str",
      returned: "with state=gathered",
    },
  },
};
