import { protocolMappers } from "../../lib/parts/protocol-mappers.js";
import { roleLists } from "../../lib/parts/role-lists.js";
import type { Context as ContextOf } from "../../lib/reconcile/kind.js";
import { movedFrom } from "../../lib/renames/move.js";
import { flag, name, names, pruneOption, stateOption, text, texts } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
import { table } from "./fields.js";

export const PRUNABLE = ["scope_mappings", "service_account_roles"] as const;
const IGNORED = "Ignored, as the server ignores it.";

export const schema = {
  type: "object",
  properties: {
    realm: { ...name, default: "master", description: "The realm that holds the client." },
    state: stateOption("the client"),
    id: {
      type: "string",
      maxLength: 36,
      description: "The id that Keycloak generated. It finds the client whatever its `client_id` is.",
    },
    must_exist: {
      ...flag,
      versionAdded: "0.3.0",
      description:
        "Fails the task if the client does not exist, whatever `state` is. This catches a mistyped id, which would otherwise create a client or delete none.",
    },
    ...table.options,
    moved_from: movedFrom,
    valid_post_logout_redirect_uris: {
      ...texts,
      aliases: ["postLogoutRedirectUris"],
      description: "All places that a logout may return to. It sets the attribute `post.logout.redirect.uris`.",
    },
    backchannel_logout_url: {
      type: "string",
      aliases: ["backchannelLogoutUrl"],
      description: "Where the server reports a logout. It sets the attribute `backchannel.logout.url`.",
    },
    authentication_flow_binding_overrides: {
      type: "object",
      aliases: ["authenticationFlowBindingOverrides"],
      description:
        "The flows that the client uses instead of the realm's. If you give this option, a flow that it omits goes back to the realm's.",
      properties: {
        browser_name: { ...text, aliases: ["browserName"], description: "The alias of its browser flow." },
        direct_grant_name: {
          ...text,
          aliases: ["directGrantName"],
          description: "The alias of its direct grant flow.",
        },
        browser: { ...text, description: "The id of its browser flow." },
        direct_grant: { ...text, aliases: ["directGrant"], description: "The id of its direct grant flow." },
      },
    },
    protocol_mappers: {
      ...protocolMappers,
      description:
        "All of the client's own mappers. Unlisted ones are deleted. A client with a service account but without the scope `service_account` keeps `Client ID`, `Client Host` and `Client IP Address`, which Keycloak 26.0 adds by itself.",
    },
    default_client_scopes: {
      ...names,
      aliases: ["defaultClientScopes"],
      description: "Scopes that every token gets. When omitted, a new client gets the realm's.",
    },
    optional_client_scopes: {
      ...names,
      aliases: ["optionalClientScopes"],
      description: "Scopes that the client may ask for. When omitted, a new client gets the realm's.",
    },
    client_scopes_behavior: {
      type: "string",
      enum: ["ignore", "patch", "idempotent"],
      default: "ignore",
      aliases: ["clientScopesBehavior"],
      description:
        "What the two lists of scopes do to an existing client. `ignore` changes nothing, and warns if they differ from the client's. `patch` adds the listed scopes. `idempotent` also removes the unlisted ones.",
    },
    scope_mappings: {
      ...roleLists,
      aliases: ["scopeMappings"],
      description: "Roles that tokens may have when `full_scope_allowed` is off. Unlisted ones stay.",
    },
    service_account_roles: {
      ...roleLists,
      aliases: ["serviceAccountRoles"],
      description: "Roles of the client's service account. Unlisted ones stay.",
    },
    prune: {
      ...pruneOption(PRUNABLE),
      description:
        "Removes the roles that the task does not list under these options, if it gives them. `true` means both. A service account keeps the realm's default role and `uma_protection`.",
    },
    reveal_secret: {
      ...flag,
      default: false,
      description: "Return the client's secret as `secret`. Give the task `no_log: true`.",
    },
    authorization_settings: {
      type: "object",
      additionalProperties: {},
      aliases: ["authorizationSettings"],
      description: "A new client's authorization model, as the console exports it. To manage one, use `client_authz`.",
    },
    client_template: {
      ...text,
      aliases: ["clientTemplate"],
      description: "An older name for one more default scope of a new client.",
    },
    default_roles: { ...texts, aliases: ["defaultRoles"], description: IGNORED },
    registration_access_token: {
      type: "string",
      secret: true,
      aliases: ["registrationAccessToken"],
      description: IGNORED,
    },
    use_template_config: { ...flag, aliases: ["useTemplateConfig"], description: IGNORED },
    use_template_scope: { ...flag, aliases: ["useTemplateScope"], description: IGNORED },
    use_template_mappers: { ...flag, aliases: ["useTemplateMappers"], description: IGNORED },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
export type Context = ContextOf<Options>;
