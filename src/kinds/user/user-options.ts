import { roleLists } from "../../lib/parts/role-lists.js";
import { linkList } from "../../lib/reconcile/links.js";
import { entryState, name, text, texts } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";

const IGNORED = "Ignored. It is accepted so that older playbooks and realm exports work unchanged.";

const added = { versionAdded: "0.2.0" } as const;

const state = { ...entryState, description: "`absent` removes it." } as const;

const json = { anyOf: [{ type: "string" }, { type: "object", additionalProperties: {} }] } as const satisfies Schema;

const attributes = {
  spelling: "python",
  description:
    "A map from each attribute's name to a value or a list of values, where an empty value removes the attribute. A list of entries with the keys below works too. Unlisted attributes stay.",
  anyOf: [
    { type: "object", additionalProperties: { anyOf: [{ type: "string" }, texts] } },
    {
      type: "array",
      items: {
        type: "object",
        required: ["name"],
        properties: {
          name: { ...name, description: "The attribute's name." },
          values: { ...texts, description: "All of its values. Their order does not count." },
          state,
        },
      },
    },
  ],
} as const satisfies Schema;

const credential = {
  type: "object",
  properties: {
    type: {
      ...name,
      description:
        "`password`, `otp`, or another type from a realm export, such as `webauthn`. The default is `password`, but an entry with `state: absent` must give its type.",
    },
    value: {
      type: "string",
      secret: true,
      description: "The password, in clear text. If the entry also has a hash, this value is used, with a warning.",
    },
    temporary: {
      type: "boolean",
      default: false,
      description:
        "Whether the user must change the password at the next login. A temporary password adds the required action `UPDATE_PASSWORD`. A permanent one removes it, unless `required_actions` lists it.",
    },
    secret_data: {
      ...json,
      aliases: ["secretData"],
      secret: true,
      description: "A password's hash or an OTP secret, as Keycloak exports it: JSON text, or a map.",
    },
    credential_data: {
      ...json,
      aliases: ["credentialData"],
      description:
        "The algorithm and parameters that go with `secret_data`. A password hash may use argon2, pbkdf2 or the realm's own `hashAlgorithm`.",
    },
    user_label: {
      ...text,
      aliases: ["userLabel"],
      description:
        "The name of an imported credential, such as a device's. The import is skipped if the user has a credential of this type with the same label or `created_date`. Without a label, any credential of the type counts.",
    },
    created_date: {
      type: "integer",
      aliases: ["createdDate"],
      description: "When an imported credential was made, in milliseconds since 1970.",
    },
    state: { ...state, description: "`absent` removes all credentials of the type, or the one with `user_label`." },
    id: { type: "string", description: IGNORED },
    priority: { type: "integer", description: IGNORED },
    hashed_salted_value: {
      ...added,
      type: "string",
      aliases: ["hashedSaltedValue"],
      secret: true,
      description: "In old exports: a password's hash, or the secret of the types `totp` and `hotp`.",
    },
    salt: { ...added, type: "string", secret: true, description: "In old exports: the hash's salt, in Base64." },
    algorithm: { ...added, type: "string", description: "In old exports: such as `pbkdf2-sha256` or `HmacSHA1`." },
    hash_iterations: {
      ...added,
      type: "integer",
      aliases: ["hashIterations"],
      description: "In old exports: the hash's rounds.",
    },
    digits: { ...added, type: "integer", description: "In old exports: the length of a one-time code." },
    period: { ...added, type: "integer", description: "In old exports: the seconds that a `totp` code lasts." },
    counter: { ...added, type: "integer", description: "In old exports: the number of the next `hotp` code." },
    device: { ...added, description: IGNORED },
    config: { ...added, description: IGNORED },
    federation_link: { ...added, aliases: ["federationLink"], description: IGNORED },
  },
} as const satisfies Schema;

const federatedIdentity = {
  type: "object",
  required: ["provider"],
  properties: {
    provider: {
      ...name,
      aliases: ["identityProvider", "socialProvider"],
      description: "The identity provider's alias.",
    },
    user_id: {
      ...name,
      aliases: ["userId", "socialUserId"],
      description: "The user's id at the identity provider. Required unless the entry has `state: absent`.",
    },
    username: {
      ...text,
      aliases: ["userName", "socialUsername"],
      description: "The user's name at the identity provider. A new link gets the Keycloak username by default.",
    },
    state,
  },
} as const satisfies Schema;

/** How a user is handled. Beside `users`, these hold for each row that does not give its own. */
export const handlingOptions = {
  must_exist: {
    ...added,
    type: "boolean",
    description:
      "Fails the task if the user does not exist, whatever `state` is. This catches a mistyped name, which would otherwise create a new user or delete nobody.",
  },
  end_sessions: {
    ...added,
    type: "boolean",
    description:
      "Ends the user's sessions, offline ones too, when this task changes the password or disables the account.",
  },
  invite: {
    ...added,
    type: "boolean",
    description:
      "Emails a new user a link for setting a password. This needs `email`, `enabled: true` and a mail server in the realm; a user with `enabled: false` gets a warning instead. The link lasts for the realm's `action_token_generated_by_admin_lifespan`.",
  },
} as const satisfies Record<string, Schema>;

/** What only an export has. */
export const exportOptions = {
  client_consents: {
    type: "array",
    items: {},
    aliases: ["clientConsents"],
    description: "Ignored with a warning, since the Admin API cannot give consents.",
  },
  application_roles: {
    ...added,
    type: "object",
    additionalProperties: linkList,
    aliases: ["applicationRoles"],
    description: "In old exports: stands for `client_roles` where that is omitted.",
  },
  social_links: {
    ...added,
    type: "array",
    items: federatedIdentity,
    aliases: ["socialLinks"],
    description: "In old exports: stands for `federated_identities` where that is omitted.",
  },
  verifiable_credentials: {
    ...added,
    type: "array",
    items: {},
    aliases: ["verifiableCredentials"],
    description: "Ignored with a warning.",
  },
  issued_verifiable_credentials: {
    ...added,
    type: "array",
    items: {},
    aliases: ["issuedVerifiableCredentials"],
    description: "Ignored with a warning.",
  },
  user_profile_metadata: { ...added, aliases: ["userProfileMetadata"], description: IGNORED },
  access: { description: IGNORED },
  disableable_credential_types: { aliases: ["disableableCredentialTypes"], description: IGNORED },
  not_before: { aliases: ["notBefore"], description: IGNORED },
  origin: { description: IGNORED },
  self: { description: IGNORED },
  totp: { description: IGNORED },
} as const satisfies Record<string, Schema>;

/** What describes one user: at the top level of a task, or in a row of `users`. */
export const userOptions = {
  username: {
    ...name,
    description:
      "The user to manage, in any letter case. Unlike in the other modules, this is not an alias of `auth_username`.",
  },
  id: {
    ...name,
    description:
      "Finds the user by id. A different `username` then renames the user, if the realm allows that. If nobody has the id, the task looks for `username` instead, and a new user gets an id from the server.",
  },
  service_account_client_id: {
    ...name,
    aliases: ["serviceAccountClientId"],
    description:
      "Manages the service account of this client instead of a named user. A service account takes no password. A `username` that starts with `service-account-` is then ignored, since an export may hold the client's former name there.",
  },
  email: {
    ...text,
    description:
      "The email address, in any letter case. Empty text removes it. Where the realm uses emails as usernames, it also finds the user; to change the address there, give the old one as `username`.",
  },
  first_name: { ...text, aliases: ["firstName"], description: "The given name." },
  last_name: { ...text, aliases: ["lastName"], description: "The family name." },
  enabled: { type: "boolean", description: "Whether the user may log in. When omitted, a new user is disabled." },
  email_verified: {
    type: "boolean",
    aliases: ["emailVerified"],
    description: "Whether the email address counts as verified.",
  },
  attributes,
  groups: { ...linkList, description: "Groups, each a path such as `/staff/finance` or a map with these keys." },
  ...roleLists.properties,
  required_actions: {
    type: "array",
    items: name,
    aliases: ["requiredActions"],
    description:
      "The complete list of what the user must do at the next login, such as `VERIFY_EMAIL`. `[]` clears it. If the task declares a temporary password, a pending `UPDATE_PASSWORD` stays.",
  },
  federated_identities: {
    type: "array",
    items: federatedIdentity,
    aliases: ["federatedIdentities"],
    description: "The user's accounts at identity providers.",
  },
  credentials: {
    type: "array",
    items: credential,
    description: "Passwords and imported credentials. Unlisted ones stay, also with `[]`.",
  },
  ...handlingOptions,
  federation_link: {
    ...name,
    aliases: ["federationLink"],
    description:
      "The id of the user federation provider that holds the user. A user cannot be moved into an LDAP directory.",
  },
  created_timestamp: {
    type: "integer",
    aliases: ["createdTimestamp"],
    description: "The creation time of a new user, in milliseconds since 1970.",
  },
  ...exportOptions,
} as const satisfies Record<string, Schema>;

export type CredentialOptions = Infer<typeof credential>;
export type NameOptions = Infer<typeof linkList>;
