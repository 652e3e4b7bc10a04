import type { IdentityProvider } from "../../lib/keycloak/identity-providers.js";
import { anyKeyOf, flag, map, text } from "../../lib/reconcile/fields.js";
import { fingerprintKey, maskedOptions } from "../../lib/reconcile/masked.js";
import { Table } from "../../lib/reconcile/table.js";
import { name, stateOption, storedKeys, texts } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";

export type Fields = Omit<IdentityProvider, "alias" | "config"> & { config?: Record<string, string> };

export const SECRET_KEY = "clientSecret";
export const FLAG_KEYS = anyKeyOf(
  ...["validateSignature", "useJwksUrl", "useMetadataDescriptorUrl", "backchannelSupported", "loginHint"],
  ...["uiLocales", "passMaxAge", "forceAuthn", "allowCreate", "signSpMetadata", "filteredByClaim"],
  ...["isAccessTokenJWT", "caseSensitiveOriginalUsername", "doNotStoreUsers", "acceptsPromptNoneForwardFromClient"],
  ...["storeTokenInSession", "requiresShortStateParameter", "allowClientIdAsAudience", "artifactBindingResponse"],
  ...["addExtensionsElementWithKeyInfo", "enabledFromMetadata", "offlineAccess", "userIp", "sandbox"],
  ...["githubJsonFormat", "pkceEnabled", "jwt*Enabled", "jwt*ReuseAllowed", "jwt*LimitAccessTokenExp", "disable*"],
  ...["want*", "postBinding*", "supportsClientAssertion*", "send*OnLogout", "kc.org.broker.*"],
);
const IGNORED = "Ignored. An export has it.";

export const table = new Table<Fields>({
  providerId: text(
    "Its type: `oidc`, `keycloak-oidc`, `saml`, or a social one such as `github`. Required for a new provider, and never changed.",
    { schema: { minLength: 1 } },
  ),
  displayName: text("Its name on the login page."),
  enabled: flag(
    "Whether anyone can log in through it. A new provider is enabled. While its organization is off, Keycloak hides the stored value. A given value is then listed under `unverified`, and is written only with another change or `rewrite_masked`.",
    true,
  ),
  hideOnLogin: flag("Leave it off the login page. Clients can still ask for it with `kc_idp_hint`.", false, {
    aliases: ["hide_on_login_page"],
  }),
  linkOnly: flag("Users can link their accounts to it, but not log in through it."),
  trustEmail: flag("Take its users' email addresses as verified."),
  storeToken: flag("Keep the tokens that it issues."),
  addReadTokenRoleOnCreate: flag("Let new users read their stored tokens."),
  authenticateByDefault: flag("Stored, but without effect. Use the step `identity-provider-redirector` in a flow."),
  firstBrokerLoginFlowAlias: text("The flow for a user's first login. Empty text means the realm's."),
  postBrokerLoginFlowAlias: text("A flow that runs after every login. Empty text means none."),
  config: map(
    "Its settings by the server's keys, such as `clientId`. They merge by key, and empty text removes one. On/off settings also take `yes` and `no`.",
    {
      flagKeys: FLAG_KEYS,
      hasCamelKeys: true,
      mayHoldSecrets: true,
      serversKeys: [fingerprintKey(SECRET_KEY)],
      schema: {
        properties: {
          [SECRET_KEY]: {
            type: "string",
            secret: true,
            aliases: ["client_secret"],
            description: "The secret that the provider issued. `**********` keeps the stored one.",
          },
          fromUrl: {
            type: "string",
            aliases: ["from_url"],
            description:
              "The address of an OpenID discovery document or of SAML metadata, from which the server fills in the endpoints. It is not stored. For SAML it also fills in certificates and signature settings, and keys in the task win. For OpenID, the task may not also give `authorizationUrl`, `tokenUrl`, `userInfoUrl`, `logoutUrl`, `issuer` or `jwksUrl`.",
          },
        },
      },
    },
  ),
});

const mapper = {
  type: "object",
  properties: {
    name: { ...name, description: "The mapper's name, which finds it." },
    id: { type: "string", description: "Finds the mapper whatever its name." },
    identity_provider_mapper: {
      ...name,
      aliases: ["identityProviderMapper"],
      description:
        "Its type, such as `oidc-user-attribute-idp-mapper`. Required for a new mapper. A mapper that gets another type loses its old settings.",
    },
    config: {
      type: "object",
      additionalProperties: { type: "string" },
      ...storedKeys,
      description:
        "Its settings. They merge by key, and empty text removes one. Name a client's role as `CLIENT.ROLE`, and a group by its path. With `groupType: ORGANIZATION`, the group is one of the linked organization's.",
    },
    identity_provider_alias: {
      type: "string",
      aliases: ["identityProviderAlias"],
      description: "If given, it must be the provider's `alias`.",
    },
  },
} as const satisfies Schema;

export const schema = {
  type: "object",
  required: ["alias"],
  properties: {
    realm: { ...name, default: "master", description: "The realm that holds the provider." },
    state: stateOption("the provider"),
    alias: { ...name, description: "Finds the provider, and is part of its redirect URI." },
    ...table.options,
    mappers: {
      type: "array",
      items: mapper,
      description: "What a login takes over from the provider. If you give this list, unlisted mappers are deleted.",
    },
    ...maskedOptions,
    internal_id: { type: "string", aliases: ["internalId"], description: IGNORED },
    organization_id: {
      type: "string",
      aliases: ["organizationId"],
      description: `${IGNORED} The module \`organization\` links a provider.`,
    },
    types: { ...texts, description: IGNORED },
    update_profile_first_login_mode: { type: "string", aliases: ["updateProfileFirstLoginMode"], description: IGNORED },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema> & { config?: Record<string, string> };
