import { detailOptions } from "../../lib/parts/details.js";
import { roleLists } from "../../lib/parts/role-lists.js";
import { flag, groupPath, name, prunedKinds, pruneOption, taskState } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";

const PRUNABLE = ["groups", "realm_roles", "client_roles", "attributes"] as const;

const IGNORED = "Ignored, so that a group of an export can be given as it is.";
const rows = { type: "array", items: { anyOf: [groupPath, { $ref: "#/$defs/group" }] } } as const;

const groupOptions = {
  name: { ...name, description: "The group's own name. Letter case counts." },
  path: { ...groupPath, description: "Its whole path, such as `/staff/finance`. Parents must exist or be listed." },
  moved_from: {
    ...groupPath,
    aliases: ["movedFrom"],
    description: "A former path. The group that is still there is moved or renamed, and so keeps its members.",
  },
  ...detailOptions,
  ...roleLists.properties,
  default: { ...flag, description: "Whether new users join it. Existing users do not." },
  sub_groups: {
    ...rows,
    aliases: ["subGroups"],
    description: "Its subgroups, each a name or a map of these keys. Their `path` is ignored.",
  },
} as const satisfies Record<string, Schema>;

const row = {
  type: "object",
  properties: {
    ...groupOptions,
    state: {
      type: "string",
      enum: ["present", "absent"],
      description: "Overrides the `state` of the task or of the enclosing entry.",
    },
    must_exist: {
      ...flag,
      versionAdded: "0.3.0",
      description: "Overrides the `must_exist` of the task or of the enclosing entry.",
    },
    id: { type: "string", description: IGNORED },
    parent_id: { type: "string", aliases: ["parentId"], description: IGNORED },
    sub_group_count: { type: "integer", aliases: ["subGroupCount"], description: IGNORED },
    access: { type: "object", additionalProperties: {}, description: IGNORED },
  },
} as const satisfies Schema;

const parent = {
  type: "object",
  properties: {
    name: { ...name, description: "The parent's own name." },
    id: { ...name, description: "Its id. A chain that starts with an id may start at any depth." },
  },
} as const satisfies Schema;

export const schema = {
  type: "object",
  $defs: { group: row },
  properties: {
    realm: { ...name, default: "master", description: "The realm that holds the groups." },
    state: {
      ...taskState,
      description:
        "`absent` deletes the subgroups too. `gathered` changes nothing, and returns the named group, or all, as options of this module.",
    },
    id: { ...name, description: "Finds the group wherever it is. Then `name` renames it, and `path` moves it." },
    must_exist: {
      ...flag,
      versionAdded: "0.3.0",
      description:
        "Fails the task if the group does not exist, whatever `state` is. This catches a mistyped name, which would otherwise create a group or delete none. It applies to each entry of `groups` and `sub_groups` too.",
    },
    parents: {
      type: "array",
      items: { anyOf: [name, parent] },
      description:
        "The ancestors of the group that `name` gives, from the top down, each a name or a map. They must exist.",
    },
    ...groupOptions,
    sub_groups: {
      ...groupOptions.sub_groups,
      description: "Its subgroups, each a name or a map of these keys. Their `path` is ignored.",
    },
    groups: {
      ...rows,
      description:
        "Many groups, in any order: a tree as in a realm export, entries with a `path` each, or both. Plain text is a path.",
    },
    prune: {
      ...pruneOption(PRUNABLE),
      description:
        "Removes what the task does not list under these options, if it gives them. `true` means all four. `groups` deletes every unlisted group of the realm, even one imported from a directory. In a task with `sub_groups`, it deletes only beneath the task's group. `client_roles` covers all clients, and `attributes` spares `passwordPolicy`.",
    },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
export type RowOptions = Infer<typeof row, typeof schema>;

export const SINGLE_OPTIONS = ["id", "parents", ...Object.keys(groupOptions)] as (keyof Options)[];

export function prunes({ prune }: Pick<Options, "prune">, kind: (typeof PRUNABLE)[number]): boolean {
  return prunedKinds(prune, PRUNABLE).includes(kind);
}
