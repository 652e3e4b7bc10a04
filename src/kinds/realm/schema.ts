import type { Context as ContextOf } from "../../lib/reconcile/kind.js";
import { linkList } from "../../lib/reconcile/links.js";
import { maskedOptions } from "../../lib/reconcile/masked.js";
import { flag, name, names, prunedKinds, pruneOption, stateOption, texts } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
import { table } from "./fields.js";

const PRUNABLE = [
  "default_roles",
  "default_default_client_scopes",
  "default_optional_client_scopes",
  "localization_texts",
  "client_profiles",
  "client_policies",
] as const;

const configuration = {
  type: "object",
  additionalProperties: {},
  description: "Its settings, with their JSON types.",
} as const;
const entry = {
  name: { ...name, description: "Its name, which finds it. Keys that the task omits stay." },
  description: { type: "string", description: "What it is for." },
} as const;

const profiles = {
  type: "array",
  items: {
    type: "object",
    required: ["name"],
    properties: {
      ...entry,
      executors: {
        type: "array",
        description: "All that it enforces.",
        items: {
          type: "object",
          required: ["executor"],
          properties: { executor: { ...name, description: "Such as `pkce-enforcer`." }, configuration },
        },
      },
    },
  },
} as const satisfies Schema;

const policies = {
  type: "array",
  items: {
    type: "object",
    required: ["name"],
    properties: {
      ...entry,
      enabled: { ...flag, description: "A new policy is disabled." },
      mode: { ...name, description: "How its conditions add up, on servers that have this." },
      conditions: {
        type: "array",
        description: "All that a client must meet for the policy to apply.",
        items: {
          type: "object",
          required: ["condition"],
          properties: { condition: { ...name, description: "Such as `any-client`." }, configuration },
        },
      },
      profiles: { ...names, description: "All profiles that it applies: the realm's, or the server's own." },
    },
  },
} as const satisfies Schema;

const UNLISTED = "Unlisted ones stay.";

export const schema = {
  type: "object",
  required: ["realm"],
  properties: {
    realm: { ...name, description: "The realm's name." },
    state: stateOption(
      "its settings",
      "`absent` deletes the realm with all that it holds, and says how many users and clients those are.",
    ),
    id: { type: "string", maxLength: 36, description: "A new realm's id. When omitted, the server chooses one." },
    ...table.options,
    default_roles: {
      ...linkList,
      aliases: ["defaultRoles"],
      description: `Realm roles that every user has. A new realm is created with them. ${UNLISTED}`,
    },
    default_default_client_scopes: {
      ...linkList,
      aliases: ["defaultDefaultClientScopes"],
      description: `The default scopes of new clients. ${UNLISTED}`,
    },
    default_optional_client_scopes: {
      ...linkList,
      aliases: ["defaultOptionalClientScopes"],
      description: `The optional scopes of new clients. ${UNLISTED}`,
    },
    localization_texts: {
      type: "object",
      aliases: ["localizationTexts"],
      additionalProperties: { type: "object", additionalProperties: { type: "string" }, nullRemoves: true },
      description: `The realm's own wording, by locale and then by key. Null or empty text removes one. ${UNLISTED}`,
    },
    client_profiles: {
      anyOf: [
        profiles,
        { type: "object", properties: { profiles: { ...profiles, description: "The list, as an export has it." } } },
      ],
      aliases: ["clientProfiles"],
      description: `Profiles for client policies: a list, or a map with the list under \`profiles\`. ${UNLISTED}`,
    },
    client_policies: {
      anyOf: [
        policies,
        { type: "object", properties: { policies: { ...policies, description: "The list, as an export has it." } } },
      ],
      aliases: ["clientPolicies"],
      description: `Client policies: a list, or a map with the list under \`policies\`. ${UNLISTED}`,
    },
    prune: {
      ...pruneOption(PRUNABLE),
      description:
        "Removes what the task does not list under these options, if it gives them. `true` means all six. Texts are removed only from the locales that the task gives.",
    },
    ...maskedOptions,
    client_scope_mappings: {
      type: "object",
      additionalProperties: {},
      aliases: ["clientScopeMappings"],
      description:
        "A new realm's scope mappings, as an export has them. To manage some, use `scope_mappings` of `client` or `clientscope`.",
    },
    otp_supported_applications: {
      ...texts,
      aliases: ["otpSupportedApplications"],
      description: "Ignored, since the server works it out.",
    },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema> & { smtp_server?: Record<string, string> };
export type Context = ContextOf<Options>;

export function prunes({ prune }: Options, option: (typeof PRUNABLE)[number]): boolean {
  return prunedKinds(prune, PRUNABLE).includes(option);
}
