import type { ClientFields } from "../../lib/keycloak/clients.js";
import { anyKeyOf, choice, flag, map, number, secretKeys, set, text } from "../../lib/reconcile/fields.js";
import { Table } from "../../lib/reconcile/table.js";

const uris = { schema: { items: { type: "string", maxLength: 255 } } } as const;

/** Written back from an older record, an expiry would make the server rotate the secret. */
export const SERVERS_ATTRIBUTES = [
  "realm_client",
  ...["creation", "expiration", "rotated.creation", "rotated.expiration"].map((event) => `client.secret.${event}.time`),
];

/** The attributes that the server reads as true or false. */
export const FLAG_ATTRIBUTES = anyKeyOf(
  "*.enabled",
  "*.session.required",
  "*.tokens",
  "*.signature",
  "access.token.header.type.rfc9068",
  "allow.oidc.params.in.redirect.uris",
  "allow.token.introspection.without.audience.check",
  "allow.userinfo.with.lightweight.access.token",
  "client_credentials.use_refresh_token",
  "display.on.consent.screen",
  "exclude.*.from.auth.response",
  "require.pushed.authorization.requests",
  "saml.allow.ecp.flow",
  "saml.artifact.binding",
  "saml.authnstatement",
  "saml.encrypt",
  "saml.force.post.binding",
  "saml.onetimeuse.condition",
  "saml.server.signature.keyinfo.ext",
  "saml.useMetadataDescriptorUrl",
  "saml_force_name_id_format",
  "security.admin.console",
  "token.response.type.bearer.lower-case",
  "use.jwks.string",
  "use.jwks.url",
  "x509.allow.regex.pattern.comparison",
);

/** The initial values are those of an OpenID Connect client. */
export const table = new Table<ClientFields>({
  clientId: text("The client's id, as the console shows it. Beside `id`, it renames the client.", {
    schema: { minLength: 1 },
  }),
  name: text("The name that people see."),
  description: text("What the client is for."),
  protocol: choice("A new client speaks `openid-connect`.", ["openid-connect", "saml", "docker-v2"], "openid-connect"),
  enabled: flag("Whether the client may log anyone in.", true),
  publicClient: flag("Whether it has no secret. A new OpenID Connect client is public.", true),
  bearerOnly: flag("Whether it only takes tokens, and starts no logins."),
  secret: text("The secret of a client that is not public. When omitted, the server generates one.", {
    schema: { secret: true },
  }),
  clientAuthenticatorType: text("How it proves who it is, such as `client-secret`, `client-jwt` or `client-x509`.", {
    initial: "client-secret",
    offeredAs: "providers/client-authenticator",
  }),
  rootUrl: text(
    "Put before relative URLs. It also gives a new client the `redirect_uris`, `web_origins` and `admin_url` that the task omits.",
  ),
  baseUrl: text("Where links to the application lead."),
  adminUrl: text("Where the server sends its own requests to the application."),
  redirectUris: set("All places that a login may return to.", uris),
  webOrigins: set("All origins that CORS allows. When omitted, a new client gets those of its `redirect_uris`.", uris),
  standardFlowEnabled: flag("Allows the authorization code flow.", true),
  implicitFlowEnabled: flag("Allows the implicit flow."),
  directAccessGrantsEnabled: flag("Allows password grants. A new OpenID Connect client has this on.", true),
  serviceAccountsEnabled: flag("Gives the client an account of its own. Turning it off deletes that account."),
  authorizationServicesEnabled: flag("Lets the client have an authorization model. Turning it off deletes the model."),
  consentRequired: flag("Whether users must agree to what the client gets."),
  fullScopeAllowed: flag("Whether tokens have all of a user's roles, and not only those in `scope_mappings`.", true),
  frontchannelLogout: flag("Whether logouts go through the browser."),
  alwaysDisplayInConsole: flag("Lists the client in the account console even without a session."),
  surrogateAuthRequired: flag("Stored, but of no effect."),
  notBefore: { ...number("Tokens from before this time, in seconds since 1970, are invalid."), isMaintained: true },
  nodeReRegistrationTimeout: number("The seconds within which a cluster node must register again.", -1),
  registeredNodes: map("Cluster nodes, each with the time of its registration. Unlisted ones stay.", {
    isMaintained: true,
    schema: { additionalProperties: { type: "integer" } },
  }),
  attributes: map(
    "Further settings, merged by key. Null or empty text removes a key. On/off settings also take `yes`, `no`, `on` and `off`.",
    {
      initial: { "backchannel.logout.session.required": "true", "backchannel.logout.revoke.offline.tokens": "false" },
      serversKeys: SERVERS_ATTRIBUTES,
      flagKeys: FLAG_ATTRIBUTES,
      schema: {
        nullRemoves: true,
        properties: secretKeys({
          "saml.signing.private.key": "A SAML client's signing key. It is never shown.",
          "saml.encryption.private.key": "A SAML client's encryption key. It is never shown.",
          "jwt.credential.private.key": "A key for signed JWTs. It is never shown.",
          "client.secret.rotated": "The previous secret, during a rotation. It is never shown.",
        }),
      },
    },
  ),
});

const SAML_ATTRIBUTES = {
  "saml.force.post.binding": "true",
  "saml.server.signature": "true",
  "saml.signature.algorithm": "RSA_SHA256",
  "saml.client.signature": "true",
  "saml.authnstatement": "true",
  "saml.allow.ecp.flow": "false",
  saml_force_name_id_format: "false",
  saml_name_id_format: "username",
  saml_signature_canonicalization_method: "http://www.w3.org/2001/10/xml-exc-c14n#",
};

/** What the server gives a new client of this protocol. */
export function initialClient(protocol = "openid-connect"): ClientFields {
  if (protocol === "openid-connect") return table.initial;
  const isSaml = protocol === "saml";
  return {
    ...table.initial,
    publicClient: false,
    directAccessGrantsEnabled: false,
    frontchannelLogout: isSaml,
    attributes: isSaml ? SAML_ATTRIBUTES : {},
  };
}

/** What the server would work out for a new client from its other fields. It is sent outright, so that the diff can show it. */
export function derivedFields(client: ClientFields): ClientFields {
  const { protocol = "openid-connect", rootUrl, redirectUris, consentRequired } = client;
  const followsRoot = protocol === "openid-connect" && rootUrl;
  const uris = redirectUris ?? (followsRoot ? [`${rootUrl.replace(/\/$/, "")}/*`] : []);
  return {
    redirectUris: uris,
    webOrigins: uris.flatMap((uri) => /^https?:\/\/[^/]+/.exec(uri)?.[0] ?? []),
    adminUrl: followsRoot && !rootUrl.startsWith("${") ? rootUrl : "",
    fullScopeAllowed: !consentRequired,
  };
}
