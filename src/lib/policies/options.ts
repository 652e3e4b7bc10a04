import { flag, groupPath, name, names, text } from "../schema/common.js";
import type { Infer, Schema } from "../schema/schema.js";

export const strategy = {
  type: "string",
  enum: ["unanimous", "affirmative", "consensus"],
  aliases: ["decisionStrategy"],
} as const;

export const objectState = {
  type: "string",
  enum: ["present", "absent"],
  versionAdded: "0.2.0",
  description: "`absent` deletes this one, which then needs only its `name`.",
} as const;

const timePart = { anyOf: [{ type: "integer" }, { type: "string" }] } as const;

const timeOptions = {
  not_before: {
    type: "string",
    aliases: ["notBefore", "nbf"],
    description: "Type `time`: the first moment, as `2030-01-31` or `2030-01-31 09:00:00`, by the server's clock.",
  },
  not_on_or_after: {
    type: "string",
    aliases: ["notOnOrAfter", "noa"],
    description: "Type `time`: the last moment. A date alone means the start of that day.",
  },
  year: { ...timePart, description: "Type `time`: the year, or the first of a range." },
  year_end: { ...timePart, aliases: ["yearEnd"], description: "The last year." },
  month: { ...timePart, description: "Type `time`: the month, 1 to 12, or the first of a range." },
  month_end: { ...timePart, aliases: ["monthEnd"], description: "The last month." },
  day_month: {
    ...timePart,
    aliases: ["dayMonth"],
    description: "Type `time`: the day of the month, or the first of a range.",
  },
  day_month_end: { ...timePart, aliases: ["dayMonthEnd"], description: "The last day." },
  hour: { ...timePart, description: "Type `time`: the hour, 0 to 23, or the first of a range." },
  hour_end: { ...timePart, aliases: ["hourEnd"], description: "The last hour: `17` lasts until 17:59." },
  minute: { ...timePart, description: "Type `time`: the minute of each hour, or the first of a range." },
  minute_end: { ...timePart, aliases: ["minuteEnd"], description: "The last minute." },
} as const;

const role = {
  type: "object",
  required: ["name"],
  properties: {
    name: { ...name, description: "The role's name." },
    client: { ...name, description: "The client id of a client role's client." },
    required: { ...flag, description: "Whether the user must have this role, whichever others they have." },
  },
} as const satisfies Schema;

const group = {
  type: "object",
  required: ["path"],
  properties: {
    path: { ...groupPath, description: "The group's path. The leading slash is optional." },
    id: { ...name, versionAdded: "0.2.0", description: "Finds the group instead of `path`, if a group has this id." },
    extend_children: { ...flag, aliases: ["extendChildren"], description: "Whether members of its subgroups count." },
  },
} as const satisfies Schema;

const clientScope = {
  type: "object",
  required: ["name"],
  properties: {
    name: { ...name, description: "The client scope's name." },
    required: { ...flag, description: "Whether the token must have this one, whichever others it has." },
  },
} as const satisfies Schema;

export const logic = { type: "string", enum: ["positive", "negative"] } as const;

export const policy = {
  type: "object",
  required: ["name"],
  properties: {
    name: { ...name, description: "A name that no other policy or permission of the client has." },
    type: {
      ...name,
      description:
        "Required unless the policy is absent: `role`, `group`, `user`, `client`, `client-scope`, `time`, `regex`, `aggregate`, or the id of a deployed script or custom provider.",
    },
    description: { ...text, description: "What the policy is for." },
    logic: { ...logic, description: "`negative` turns the verdict round. The default is `positive`." },
    decision_strategy: {
      ...strategy,
      description: "Whether all, one or most of an aggregate's policies must grant. The default is `unanimous`.",
    },
    roles: {
      type: "array",
      items: { anyOf: [name, role] },
      description: "Type `role`: one of these roles is enough. Each is a realm role's name, or a map.",
    },
    fetch_roles: {
      ...flag,
      aliases: ["fetchRoles"],
      description: "Type `role`: go by the user's roles on the server, not by those in the token.",
    },
    groups: {
      type: "array",
      items: { anyOf: [groupPath, group] },
      description: "Type `group`: one of these groups is enough. Each is a path, or a map.",
    },
    groups_claim: {
      type: "string",
      aliases: ["groupsClaim"],
      description: "Type `group`: the token's claim that lists the user's groups, instead of the server's records.",
    },
    users: { ...names, description: "Type `user`: usernames." },
    clients: { ...names, description: "Type `client`: the client ids of the clients that the token may come from." },
    client_scopes: {
      type: "array",
      items: { anyOf: [name, clientScope] },
      aliases: ["clientScopes"],
      description: "Type `client-scope`: one of these client scopes is enough. Each is a name, or a map.",
    },
    ...timeOptions,
    target_claim: { type: "string", aliases: ["targetClaim"], description: "Type `regex`: the claim to match." },
    pattern: { type: "string", description: "Type `regex`: a Java regular expression for the claim's whole value." },
    target_context_attributes: {
      ...flag,
      aliases: ["targetContextAttributes"],
      description: "Type `regex`: look for `target_claim` in the request's context, not in the token.",
    },
    policies: { ...names, description: "Type `aggregate`, or a custom one: the policies that it combines." },
    config: {
      type: "object",
      additionalProperties: {},
      description: "A script's or custom provider's keys and values. Lists and maps are stored as JSON.",
    },
    state: objectState,
  },
} as const satisfies Schema;

export type PolicyOptions = Infer<typeof policy>;
