import type { Infer, Schema } from "../../lib/schema/schema.js";
import { riskOptions } from "./risk-options.js";

export const connectionOptions = {
  auth_keycloak_url: {
    type: "string",
    aliases: ["url"],
    description:
      "The server's URL, with its base path if it has one, such as `/auth`. Required unless `KEYCLOAK_URL` is set.",
  },
  auth_realm: {
    type: "string",
    description:
      "The realm of the account to log in with, which may differ from the realm to manage. Falls back to `KEYCLOAK_AUTH_REALM`, then `master`.",
  },
  auth_client_id: {
    type: "string",
    description: "The client to log in through. Falls back to `KEYCLOAK_CLIENT_ID`, then `admin-cli`.",
  },
  auth_client_secret: {
    type: "string",
    secret: true,
    description:
      "The client's secret. Without a username, the task logs in as the client's service account. Falls back to `KEYCLOAK_CLIENT_SECRET`, unless `KEYCLOAK_CLIENT_ID` names another client.",
  },
  auth_client_key: {
    type: "string",
    secret: true,
    description:
      "The client's private key, to log in with a signed JWT instead of a secret. Give an RSA, P-256, P-384, P-521 or Ed25519 key as PEM text, or as the path of a PEM file on the host that runs the task.",
  },
  auth_client_key_id: {
    type: "string",
    versionAdded: "0.2.0",
    description: "The `kid` of `auth_client_key`, for a client that has several keys.",
  },
  auth_username: {
    type: "string",
    aliases: ["username"],
    description: "The admin to log in as. Falls back to `KEYCLOAK_USER`.",
  },
  auth_password: {
    type: "string",
    aliases: ["password"],
    secret: true,
    description: "The admin's password. Falls back to `KEYCLOAK_PASSWORD`.",
  },
  token: {
    type: "string",
    secret: true,
    description:
      "An access token, used instead of logging in. When it expires, the task logs in with its other credentials, if it has any.",
  },
  refresh_token: {
    type: "string",
    secret: true,
    description:
      "A refresh token, to replace an access token that has expired. The task does not end this token's session.",
  },
  validate_certs: { type: "boolean", default: true, description: "Whether to verify the server's TLS certificate." },
  ca_path: {
    type: "string",
    description:
      "A PEM file of the root or intermediate authorities to trust, instead of the system's. Before Node 20.18 and 22.9, an intermediate authority needs its root too.",
  },
  client_cert: {
    type: "string",
    description: "A PEM file with a certificate for mutual TLS. It may hold the key too.",
  },
  client_key: { type: "string", description: "A PEM file with the key of `client_cert`." },
  connection_timeout: {
    type: "integer",
    default: 10,
    minimum: 1,
    maximum: 86_400,
    description:
      "How many seconds the server may stay silent during one request. Work that is known to be slow gets longer, from a minute for a new SAML client to an hour for an LDAP sync.",
  },
  http_agent: { type: "string", default: "Ansible", description: "The `User-Agent` header." },
} as const satisfies Record<string, Schema>;

/** A module's schema, of its kind's. */
export function withSharedOptions(schema: Schema): Schema {
  return { ...schema, properties: { ...schema.properties, ...riskOptions, ...connectionOptions } };
}

export type ConnectionOptions = Infer<{ properties: typeof connectionOptions }>;

/** What a login needs of any module's options. */
export type LoginOptions = ConnectionOptions & { realm: string; state?: string };
