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
    name: {
      ...name,
      description: "The attribute's name. It may hold ASCII letters, digits, dots, hyphens and underscores.",
    },
    state: { ...entryState, description: "`absent` removes it from the profile. Users keep their values." },
    display_name: {
      ...plainText,
      aliases: ["displayName"],
      description: "The attribute's label on forms. Empty text removes it.",
    },
    group: {
      ...plainText,
      description: "The entry of `groups` under which forms show the attribute. Empty text takes it out of its group.",
    },
    after: {
      ...name,
      description: "The attribute that this one follows on forms. By default, a new attribute comes last.",
    },
    multivalued: { ...flag, description: "Whether a user may have several values." },
    default_value: {
      ...plainText,
      aliases: ["defaultValue"],
      spelling: "json",
      description: "The value of users who have none. Empty text removes it.",
    },
    permissions: {
      type: "object",
      description: "Who may see and edit the attribute. An attribute without permissions is hidden, even from admins.",
      properties: {
        view: {
          ...roles,
          description:
            "Who may see it, besides those who may edit it. If the attribute has no permissions yet, the default is both.",
        },
        edit: {
          ...roles,
          description:
            "Who may edit it. If the attribute has no permissions yet, the default is `admin` when `view` is given, and both otherwise.",
        },
      },
    },
    required: {
      description:
        "With `true`, users must fill the attribute in, but admins need not. `false` makes it optional. For finer control, give a map with the keys below.",
      anyOf: [
        flag,
        {
          type: "object",
          properties: {
            roles: {
              ...roles,
              description: "Who must fill it in. For a newly required attribute, the default is `user`.",
            },
            scopes: { ...names, description: "It is required only in logins with one of these client scopes." },
          },
        },
      ],
    },
    selector: {
      type: "object",
      description: "Limits when forms show the attribute.",
      properties: {
        scopes: {
          ...names,
          description: "Forms show it only in logins with one of these client scopes. `[]` means always.",
        },
      },
    },
    validations: {
      type: "object",
      additionalProperties: freeMap,
      description:
        "The attribute's validators with their settings, as in `{length: {max: 20}, email: {}}`. Validators that this map does not list are removed. You may write `iso_date` for `iso-date`, and so on.",
    },
    annotations: {
      ...annotations,
      description: "Hints for forms, such as `inputType`. Unlisted keys stay. Null or empty text removes a key.",
    },
  },
} as const satisfies Schema;

const group = {
  type: "object",
  required: ["name"],
  properties: {
    name: { ...name, description: "The name by which an attribute's `group` refers to it." },
    state: { ...entryState, description: "`absent` removes it." },
    display_header: { ...plainText, aliases: ["displayHeader"], description: "Its heading. Empty text removes it." },
    display_description: {
      ...plainText,
      aliases: ["displayDescription"],
      description: "The text under the heading. Empty text removes it.",
    },
    annotations: {
      ...annotations,
      description: "Hints for forms. Unlisted keys stay. Null or empty text removes a key.",
    },
  },
} as const satisfies Schema;

const profileOptions = {
  attributes: {
    type: "array",
    items: { $ref: "#/$defs/attribute" },
    description:
      "Attributes to add, change or remove. Unlisted ones stay, unless the task has `prune`, or this list is inside `profile` or `config`.",
  },
  groups: {
    type: "array",
    items: { $ref: "#/$defs/group" },
    description:
      "Headings under which forms show attributes. Unlisted ones stay or are removed by the same rules as unlisted attributes.",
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
        "Removes unlisted entries, and puts the others in the listed order. Give `attributes`, `groups`, or `true` for both. A list that the task omits is left alone.",
    },
    profile: {
      type: "object",
      properties: profileOptions,
      description:
        "The whole profile, as a map or as JSON text, instead of the four options above. Whatever it omits is removed, and an omitted `unmanagedAttributePolicy` means `DISABLED`. Only if it omits `attributes` or `groups` altogether does that list stay.",
    },
    config: {
      type: "object",
      description: "The profile in the form that community.general's module takes.",
      properties: {
        kc_user_profile_config: {
          type: "array",
          items: { type: "object", properties: profileOptions },
          aliases: ["kcUserProfileConfig"],
          description:
            "A list whose first item holds the profile. Further items are ignored. Keys that an attribute or group omits stay.",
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
