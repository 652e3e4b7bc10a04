import type { ClientScopeFields } from "../../lib/keycloak/client-scopes.js";
import { protocolMappers } from "../../lib/parts/protocol-mappers.js";
import { roleLists } from "../../lib/parts/role-lists.js";
import { anyKeyOf, choice, map, text } from "../../lib/reconcile/fields.js";
import { Table } from "../../lib/reconcile/table.js";
import { movedFrom } from "../../lib/renames/move.js";
import { name, pruneOption, stateOption } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";

export const PRUNABLE = ["protocol_mappers", "scope_mappings"] as const;

/** The attributes that the server reads as true or false. */
export const FLAG_ATTRIBUTES = anyKeyOf(
  "always.display.consent",
  "display.on.consent.screen",
  "include.in.openid.provider.metadata",
  "include.in.token.scope",
  "is.dynamic.scope",
  "is.parameterized.scope",
  "parameterized.scope.allow.user.data",
  "parameterized.scope.repeatable",
  "vc.*_required",
  "vc.include_in_metadata",
);

export const table = new Table<ClientScopeFields>({
  name: text("The scope's name. Beside `id`, it renames the scope.", { schema: { minLength: 1 } }),
  description: text("What the scope is for."),
  protocol: choice(
    "A new scope is for `openid-connect`.",
    ["openid-connect", "saml", "oid4vc", "docker-v2", "wsfed"],
    "openid-connect",
  ),
  attributes: map(
    "Further settings, such as `include.in.token.scope`, merged by key. Null or empty text removes a key. On/off settings also take `yes`, `no`, `on` and `off`.",
    {
      flagKeys: FLAG_ATTRIBUTES,
      schema: { nullRemoves: true, additionalProperties: { type: "string", maxLength: 2048 } },
    },
  ),
});

export const schema = {
  type: "object",
  properties: {
    realm: { ...name, default: "master", description: "The realm that holds the scope." },
    state: stateOption("the scope"),
    id: { type: "string", maxLength: 36, description: "Finds the scope whatever its name." },
    ...table.options,
    moved_from: movedFrom,
    type: {
      type: "string",
      enum: ["default", "optional", "none"],
      description: "Whether the realm gives the scope to new clients, and how. Existing clients keep their scopes.",
    },
    protocol_mappers: { ...protocolMappers, description: "What the scope puts into tokens. Unlisted mappers stay." },
    protocol_mappers_behavior: {
      type: "string",
      enum: ["subset", "exact"],
      default: "subset",
      aliases: ["protocolMappersBehavior"],
      description: "`exact` is another way to write `prune: [protocol_mappers]`.",
    },
    scope_mappings: {
      ...roleLists,
      aliases: ["scopeMappings"],
      description:
        "Roles that the scope lets into tokens. A scope that has such roles applies only to users who have one of them. Unlisted ones stay.",
    },
    prune: {
      ...pruneOption(PRUNABLE),
      description:
        "Removes the mappers or roles that the task does not list under these options, if it gives them. `true` means both.",
    },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
