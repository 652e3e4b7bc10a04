import { detailOptions } from "../../lib/parts/details.js";
import { roleLists } from "../../lib/parts/role-lists.js";
import { linkList } from "../../lib/reconcile/links.js";
import { entryState, flag, name, pruneOption, stateOption } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";

/** What `prune: true` covers. */
const PARTS = ["domains", "attributes", "identity_providers", "groups", "group_roles"] as const;
/** Removing these can delete people, so `prune` must name them. */
const ONLY_BY_NAME = ["members", "organizations"] as const;
export type Prunable = (typeof PARTS)[number] | (typeof ONLY_BY_NAME)[number];

const IGNORED = "Ignored. An export has it.";
const ignoredText = { type: "string", description: IGNORED } as const;

const domain = {
  type: "object",
  required: ["name"],
  properties: {
    name: { ...name, description: "Such as `acme.example`, or `*.acme.example` for it and all beneath it." },
    verified: { ...flag, description: "A note for admins. It changes no login." },
    state: { ...entryState, description: "`absent` removes it, also from the provider that has it." },
  },
} as const satisfies Schema;

const provider = {
  type: "object",
  required: ["alias"],
  // An export adds the defaults of a whole provider.
  additionalProperties: {},
  properties: {
    alias: { ...name, description: "The provider's alias." },
    state: { ...entryState, description: "`absent` unlinks it. The provider stays." },
  },
} as const satisfies Schema;

const member = {
  type: "object",
  required: ["username"],
  properties: {
    username: { ...name, description: "An existing user." },
    state: { ...entryState, description: "`absent` ends the membership, and **deletes** a managed member's account." },
    groups: { ...linkList, description: "The organization's groups that the member is in, by path." },
    membership_type: {
      type: "string",
      enum: ["MANAGED", "UNMANAGED"],
      aliases: ["membershipType"],
      description: "An export has it. Whoever a task adds is unmanaged.",
    },
  },
} as const satisfies Schema;

const groups = { type: "array", items: { anyOf: [name, { $ref: "#/$defs/organizationGroup" }] } } as const;

export const group = {
  type: "object",
  required: ["name"],
  properties: {
    name: { ...name, description: "The group's own name." },
    state: { ...entryState, description: "`absent` deletes it with its subgroups." },
    ...detailOptions,
    ...roleLists.properties,
    sub_groups: {
      ...groups,
      aliases: ["subGroups"],
      description: "Its subgroups, each a name or a map of these keys.",
    },
    id: { type: "string", description: "An export's members name their groups by it. It is not stored." },
    path: ignoredText,
    parent_id: { ...ignoredText, aliases: ["parentId"] },
    sub_group_count: { type: "integer", aliases: ["subGroupCount"], description: IGNORED },
  },
} as const satisfies Schema;

export const organizationOptions = {
  name: {
    ...name,
    description: "The organization's name. Letter case counts. With `alias`, a new name renames the organization.",
  },
  alias: {
    ...name,
    description: "Its key in tokens, which finds it and never changes. A new organization's default is its name.",
  },
  moved_from: { ...name, aliases: ["movedFrom"], description: "A former name, under which it is found and renamed." },
  enabled: {
    ...flag,
    description: "Disabling it also disables its managed members and its providers. A new organization is enabled.",
  },
  description: { ...detailOptions.description, maxLength: 4000 },
  redirect_url: {
    type: "string",
    maxLength: 2048,
    aliases: ["redirectUrl"],
    description: "Where people land after accepting an invitation. Empty text removes it.",
  },
  attributes: detailOptions.attributes,
  domains: {
    type: "array",
    items: { anyOf: [name, domain] },
    namedBy: ["name"],
    description: "The domains of its email addresses, each a name or a map with these keys.",
  },
  identity_providers: {
    type: "array",
    items: { anyOf: [name, provider] },
    namedBy: ["alias"],
    aliases: ["identityProviders"],
    description: "The providers that are linked to it, each an alias or a map with these keys.",
  },
  groups: {
    ...groups,
    description:
      "Its own groups, which are separate from the realm's. Each is a name or a map with these keys. Groups need Keycloak 26.6, and their roles 26.7. The roles reach a token only inside the claim `organization`, through an `oidc-organization-group-membership-mapper` with `addGroupRoleMappings`.",
  },
  members: {
    type: "array",
    items: { anyOf: [name, member] },
    namedBy: ["username"],
    description: "Its members, each a username or a map with these keys.",
  },
} as const satisfies Record<string, Schema>;

export const row = {
  type: "object",
  properties: {
    ...organizationOptions,
    state: { type: "string", enum: ["present", "absent"], description: "Overrides the task's `state`." },
    id: ignoredText,
  },
} as const satisfies Schema;

export const schema = {
  type: "object",
  $defs: { organizationGroup: group },
  properties: {
    realm: { ...name, default: "master", description: "The realm that holds the organizations." },
    state: stateOption(
      "the named organizations, or all, without their members",
      "`absent` also **deletes the accounts** of managed members.",
    ),
    ...organizationOptions,
    organizations: {
      type: "array",
      items: { anyOf: [name, row] },
      description: "Many organizations, each a name or a map with these keys, as a full export has them.",
    },
    prune: {
      ...pruneOption([...PARTS, ...ONLY_BY_NAME]),
      description:
        "Removes what the task does not list under these options, if it gives them. `true` leaves out `members` and `organizations`, because pruning those can delete people.",
    },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
export type RowOptions = Infer<typeof row, typeof schema>;
export type GroupOptions = Infer<typeof group, typeof schema>;

export function prunes({ prune }: Pick<Options, "prune">, what: Prunable): boolean {
  const covered: readonly Prunable[] = prune === true ? PARTS : prune || [];
  return covered.includes(what);
}
