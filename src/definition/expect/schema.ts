// The option `expect` of a definition's task.
import { flag, groupPath, name, names, texts } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";

const holders = {
  type: "object",
  required: ["role", "only"],
  properties: {
    role: { ...name, description: "The role's name." },
    client: { ...name, description: "The client that has the role. Without one, it is the realm's." },
    only: {
      type: "object",
      description: "Who may hold it. `{}` is nobody.",
      properties: {
        users: { ...names, description: "People, by username." },
        service_accounts: {
          ...names,
          aliases: ["serviceAccounts"],
          description: "Service accounts, by their client's id.",
        },
        groups: { type: "array", items: groupPath, description: "Groups by path, with their subgroups and members." },
        roles: { ...texts, description: "Composites, with all who hold them. A client's role is `CLIENT_ID/ROLE`." },
        organizations: { ...names, description: "Organizations whose groups may hold it, by name." },
        mappers: {
          ...texts,
          description:
            "Mappers that may give it, as `OWNER/NAME`. The owner is a provider, federation, client or scope.",
        },
        workflows: { ...names, description: "Workflows that may give it." },
        new_users: {
          ...flag,
          aliases: ["newUsers"],
          description: "Whether the default role or a default group may give it.",
        },
      },
    },
  },
} as const;

const claims = {
  anyOf: [{ type: "object", additionalProperties: { anyOf: [{ type: "string" }, texts] }, nullRemoves: true }, names],
} as const;

const tokens = {
  type: "object",
  required: ["client"],
  properties: {
    client: { ...name, description: "The client that gets the token." },
    user: { ...name, description: "A username. Without one, the client's service account." },
    scope: { type: "string", description: "The optional scopes that the client asks for, with spaces between them." },
    token: {
      type: "string",
      enum: ["access", "id", "userinfo"],
      description: "Which one. When omitted, the access token.",
    },
    has: {
      ...claims,
      description:
        "A map from a claim's path to a value or a list, all of which it must hold. Or a list of paths that must exist.",
    },
    lacks: {
      ...claims,
      description: "The same for values that a claim must not hold, or for paths that must not exist.",
    },
  },
} as const;

export const expectOption = {
  type: "object",
  versionAdded: "0.3.0",
  description: "What must be true of the realm. The task fails otherwise.",
  properties: {
    holders: {
      type: "array",
      items: holders,
      description: "Who alone may hold a role. Judged on the planned realm, before any write.",
    },
    tokens: {
      type: "array",
      items: tokens,
      description:
        "What a token must have and lack. Judged after the writes, and in check mode only if nothing would change.",
    },
  },
} as const satisfies Schema;

export type Expect = Infer<typeof expectOption>;
export type HoldersExpectation = Infer<typeof holders>;
export type TokenExpectation = Infer<typeof tokens>;
