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
    rules: {
      ...groupRules,
      description: "The group's rules, written like the realm's `rules`. Those marked as realm only are refused here.",
    },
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
    username: {
      type: "string",
      description: "The user's name. Without it, `not_username` and `not_contains_username` are not tested.",
    },
    email: { type: "string", description: "The user's email address. Without it, `not_email` is not tested." },
    groups: {
      type: "array",
      items: path,
      description:
        "Paths of the user's groups. Their rules and their parent groups' rules apply too. The realm's default groups count only if you list them.",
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
        "Rules to add or change; `false` removes one. Besides those below, you can give any rule that the server offers, in snake_case or by its id. Write `true` for a rule that takes no value.",
    },
    prune: { ...pruneFlag, description: "Remove the realm's rules that `rules` does not list." },
    policy: {
      type: "string",
      description:
        "The whole policy as Keycloak's string, such as `length(8) and notUsername`, instead of `rules`. Empty text removes all rules. Order, spacing and the letter case of names do not count as a change.",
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
        "The group attribute that holds a group's rules. When omitted, it is the one that the realm already uses, or else `passwordPolicy`. Changing it does not move the rules that groups have.",
    },
    expect: {
      type: "array",
      items: sample,
      description:
        "Sample passwords to test against the new policy, in check mode too. If a result is not the expected one, the task fails before any write.",
    },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
export type GroupOptions = NonNullable<Options["groups"]>[number];
export type Context = ContextOf<Options>;
