import { PROFILE_PROVIDER } from "../../lib/keycloak/user-profile.js";
import { entryState, flag, name, names, pruneOption, stateOption } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";

export const LISTS = ["attributes", "groups"] as const;

const plainText = { type: "string" } as const;
const roles = { type: "array", items: { type: "string", enum: ["admin", "user"] } } as const;
const freeMap = { type: "object", additionalProperties: {} } as const;
const annotations = { ...freeMap, nullRemoves: true } as const;

const attribute = {
  type: "object",
  required: ["name"],
  properties: {
    name: { ...name, description: "Letters, digits, dots, hyphens and underscores." },
    state: { ...entryState, description: "`absent` removes it from the profile. Users keep their values." },
    display_name: { ...plainText, aliases: ["displayName"], description: "Its label. Empty text removes it." },
    group: { ...plainText, description: "The one of `groups` that shows it. Empty text takes it out." },
    after: { ...name, description: "The attribute that it follows on forms. Otherwise a new one comes last." },
    multivalued: { ...flag, description: "Whether a user may have several values." },
    default_value: {
      ...plainText,
      aliases: ["defaultValue"],
      spelling: "json",
      description: "The value of users who have none. Empty text removes it.",
    },
    permissions: {
      type: "object",
      description: "An attribute without any is hidden, even from admins.",
      properties: {
        view: { ...roles, description: "Who sees it, besides those who edit it. At first, both." },
        edit: { ...roles, description: "Who changes it. At first `admin` if `view` is given, and otherwise both." },
      },
    },
    required: {
      description: "`true` requires it of users alone, and `false` of nobody. A map says more.",
      anyOf: [
        flag,
        {
          type: "object",
          properties: {
            roles: { ...roles, description: "Who must fill it in. At first, `user`." },
            scopes: { ...names, description: "It is required only in logins with one of these client scopes." },
          },
        },
      ],
    },
    selector: {
      type: "object",
      description: "When forms show it.",
      properties: {
        scopes: { ...names, description: "Only in logins with one of these client scopes. `[]` means always." },
      },
    },
    validations: {
      type: "object",
      additionalProperties: freeMap,
      description:
        "All of its validators, each with its settings, as in `{length: {max: 20}, email: {}}`. `iso_date` stands for `iso-date`, and so on.",
    },
    annotations: {
      ...annotations,
      description: "Hints for forms, such as `inputType`. Merged by key; null or empty text removes a key.",
    },
  },
} as const satisfies Schema;

const group = {
  type: "object",
  required: ["name"],
  properties: {
    name: { ...name, description: "What attributes call it." },
    state: { ...entryState, description: "`absent` removes it." },
    display_header: { ...plainText, aliases: ["displayHeader"], description: "Its heading. Empty text removes it." },
    display_description: {
      ...plainText,
      aliases: ["displayDescription"],
      description: "The text under the heading. Empty text removes it.",
    },
    annotations: { ...annotations, description: "Merged by key; null or empty text removes a key." },
  },
} as const satisfies Schema;

const profileOptions = {
  attributes: {
    type: "array",
    items: { $ref: "#/$defs/attribute" },
    description:
      "Attributes to add, change or remove. Unlisted ones stay, except with `prune` and in `profile` and `config`.",
  },
  groups: {
    type: "array",
    items: { $ref: "#/$defs/group" },
    description: "Headings for attributes on forms. Unlisted ones fare as in `attributes`.",
  },
  unmanaged_attribute_policy: {
    type: "string",
    enum: ["DISABLED", "ENABLED", "ADMIN_EDIT", "ADMIN_VIEW"],
    aliases: ["unmanagedAttributePolicy"],
    description: "Who sees and changes the attributes that the profile does not list.",
  },
} as const satisfies Record<string, Schema>;

export const schema = {
  type: "object",
  required: ["realm"],
  $defs: { attribute, group },
  properties: {
    realm: { ...name, aliases: ["parent_id", "parentId"], description: "The name of the realm." },
    state: stateOption("the profile", "`absent` restores the built-in profile."),
    ...profileOptions,
    prune: {
      ...pruneOption(LISTS),
      description:
        "Makes these options exact, in their order too, where the task gives them: a list of `attributes` and `groups`, or `true` for both.",
    },
    profile: {
      type: "object",
      properties: profileOptions,
      description:
        "The whole profile, in place of the four options above: a map or JSON text, as the admin console shows it. What it omits is removed; only an omitted `attributes` or `groups` stays.",
    },
    config: {
      type: "object",
      description: "The form that community.general takes.",
      properties: {
        kc_user_profile_config: {
          type: "array",
          items: { type: "object", properties: profileOptions },
          aliases: ["kcUserProfileConfig"],
          description: "Only its first item counts. Keys that an attribute or group omits stay.",
        },
      },
    },
    provider_id: {
      type: "string",
      enum: [PROFILE_PROVIDER.providerId],
      aliases: ["providerId"],
      description: "Has no effect.",
    },
    provider_type: {
      type: "string",
      enum: [PROFILE_PROVIDER.providerType],
      aliases: ["providerType"],
      description: "Has no effect.",
    },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
export type AttributeEntry = Infer<typeof attribute>;
export type GroupEntry = Infer<typeof group>;
export type ProfileOptions = Pick<Options, keyof typeof profileOptions>;
