import { detailOptions } from "../../lib/parts/details.js";
import { movedFrom } from "../../lib/renames/move.js";
import { entryState, flag, name, prunedKinds, pruneOption, taskState } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";

const PRUNABLE = ["roles", "composites", "attributes"] as const;

const clientId = { ...name, aliases: ["clientId"] } as const;
const names = { type: "array", items: name } as const;
const IGNORED = "Ignored, so that a role of an export can be given as it is.";

const part = {
  type: "object",
  required: ["name"],
  properties: {
    name: { ...name, description: "The role's name." },
    client_id: { ...clientId, description: "Its client. Without it, the role is the realm's." },
    state: { ...entryState, description: "`absent` takes it out of the composite." },
  },
} as const satisfies Schema;

const exportedParts = {
  type: "object",
  properties: {
    realm: { ...names, description: "In a map: the names of realm roles." },
    client: {
      type: "object",
      additionalProperties: names,
      description: "In a map: from a client's id to the names of its roles.",
    },
  },
} as const satisfies Schema;

const roleOptions = {
  name: { ...name, description: "The role's name. Letter case counts." },
  client_id: { ...clientId, description: "The client that holds the role. Without it, the realm does." },
  moved_from: movedFrom,
  ...detailOptions,
  composites: {
    anyOf: [{ type: "array", items: { anyOf: [name, part] } }, exportedParts],
    description:
      "The roles that come with this one. Unlisted ones stay. List each as a realm role's name, or as a map of `name`, `client_id` and `state`. The `composites` map of an export works too.",
  },
  composite: {
    ...flag,
    description:
      "Not needed, since a role is composite when it holds others. Without `composites`, `false` stands for an empty list of them.",
  },
} as const satisfies Record<string, Schema>;

export const row = {
  type: "object",
  required: ["name"],
  properties: {
    ...roleOptions,
    state: { type: "string", enum: ["present", "absent"], description: "Overrides the task's `state`." },
    id: { type: "string", description: IGNORED },
    client_role: { ...flag, aliases: ["clientRole"], description: IGNORED },
    container_id: { type: "string", aliases: ["containerId"], description: IGNORED },
    scope_param_required: { ...flag, aliases: ["scopeParamRequired"], description: IGNORED },
  },
} as const satisfies Schema;

const rows = { type: "array", items: { anyOf: [name, row] } } as const;

export const schema = {
  type: "object",
  properties: {
    realm: { ...name, default: "master", description: "The realm that holds the roles." },
    state: {
      ...taskState,
      description: "`gathered` changes nothing, and returns the named roles, or all, as options of this module.",
    },
    ...roleOptions,
    roles: {
      anyOf: [
        rows,
        {
          type: "object",
          properties: {
            realm: { ...rows, description: "In a map: the realm's roles. An entry of a list has these keys too." },
            client: {
              type: "object",
              additionalProperties: rows,
              description: "In a map: from a client's id to its roles.",
            },
          },
        },
      ],
      description:
        "Many roles, in any order, each a name or a map. They belong to the task's `client_id`, unless they have their own. The `roles` map of a realm export works too.",
    },
    prune: {
      ...pruneOption(PRUNABLE),
      description:
        "Removes what the task does not list under these options, if it gives them. `true` means all three. `roles` covers the realm and each client for which the task has a list, even an empty one. It spares `default-roles-*`, `offline_access`, `uma_authorization`, `uma_protection` and the roles of built-in clients.",
    },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
export type RowOptions = Infer<typeof row>;

export const ROLE_OPTIONS = Object.keys(roleOptions) as (keyof typeof roleOptions)[];

export function prunes({ prune }: Pick<Options, "prune">, kind: (typeof PRUNABLE)[number]): boolean {
  return prunedKinds(prune, PRUNABLE).includes(kind);
}
