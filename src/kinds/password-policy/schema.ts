import type { Context as ContextOf } from "../../lib/reconcile/kind.js";
import { entryState, flag, name, groupPath as path, pruneFlag, stateOption } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
import { groupRules, rules } from "./rule-options.js";

const group = {
  type: "object",
  required: ["path"],
  properties: {
    path: { ...path, description: "The group's path, such as `/staff/finance`. The group must exist." },
    state: { ...entryState, description: "`absent` removes the group's rules. The group stays." },
    rules: { ...groupRules, description: "As the realm's `rules`, without those that are realm only." },
    prune: { ...pruneFlag, description: "Remove the group's rules that `rules` does not list." },
    policy: { type: "string", description: "All of the group's rules as Keycloak's string, instead of `rules`." },
  },
} as const satisfies Schema;

const sample = {
  type: "object",
  required: ["password", "accepted"],
  properties: {
    password: { type: "string", secret: true, description: "The sample. It is neither sent nor printed." },
    accepted: { ...flag, description: "Whether the policy should accept it." },
    username: { type: "string", description: "For `not_username` and `not_contains_username`." },
    email: { type: "string", description: "For `not_email`." },
    groups: {
      type: "array",
      items: path,
      description: "Paths of the user's groups. Their rules and their parent groups' rules apply too.",
    },
  },
} as const satisfies Schema;

export const schema = {
  type: "object",
  required: ["realm"],
  properties: {
    realm: { ...name, description: "The realm whose policy it is." },
    state: stateOption(
      "the policy",
      "`absent` clears the realm's policy, and with a warning the rules of the listed `groups` too.",
    ),
    rules: {
      ...rules,
      description:
        "Rules to merge into the realm's; `false` removes one. Besides these, any rule that the server lists works, in snake_case or by its id, with `true` for one that takes no value.",
    },
    prune: { ...pruneFlag, description: "Remove the realm's rules that `rules` does not list." },
    policy: {
      type: "string",
      description: "The whole policy as Keycloak's string, such as `length(8) and notUsername`, instead of `rules`.",
    },
    groups: {
      type: "array",
      items: group,
      description:
        "Further rules for the members of groups and of their subgroups. Groups that are not listed stay as they are. The server needs the collection's extension.",
    },
    group_attribute: {
      ...name,
      aliases: ["groupAttribute"],
      description:
        "The group attribute that holds a group's rules. When omitted, the realm's present one, else `passwordPolicy`.",
    },
    expect: {
      type: "array",
      items: sample,
      description:
        "Sample passwords to judge by the policy as the task leaves it, in check mode too. A wrong expectation fails the task before any write.",
    },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
export type GroupOptions = NonNullable<Options["groups"]>[number];
export type Context = ContextOf<Options>;
