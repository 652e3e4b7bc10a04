// The option `expect` of a definition's task.
import { flag, groupPath, name, names, texts } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";

const holders = {
  type: "object",
  required: ["role", "only"],
  properties: {
    role: { ...name, description: "The role's name." },
    client: { ...name, description: "The client that the role belongs to. Omit it for a realm role." },
    only: {
      type: "object",
      description: "Who may hold it. `{}` means nobody.",
      properties: {
        users: { ...names, description: "People, by username." },
        service_accounts: {
          ...names,
          aliases: ["serviceAccounts"],
          description: "Service accounts, by their client's id.",
        },
        groups: { type: "array", items: groupPath, description: "Groups by path, with their subgroups and members." },
        roles: {
          ...texts,
          description: "Composite roles whose holders may all have it. Write a client's role as `CLIENT_ID/ROLE`.",
        },
        organizations: { ...names, description: "Organizations whose groups may hold it, by name." },
        mappers: {
          ...texts,
          description:
            "Mappers that may give it, as `PARENT/NAME`. The parent is an identity provider, federation, client or scope. An LDAP mapper counts wherever the directory could name the role or group.",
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
    user: { ...name, description: "The user who gets the token. When omitted, the client's service account." },
    scope: { type: "string", description: "The optional scopes that the client asks for, with spaces between them." },
    token: {
      type: "string",
      enum: ["access", "id", "userinfo"],
      description: "The kind of token. When omitted, the access token.",
    },
    has: {
      ...claims,
      description:
        "Maps a claim's path to the value or values that it must have. A list of paths only requires those claims to exist.",
    },
    lacks: {
      ...claims,
      description:
        "Maps a claim's path to the values that it must not have. A list of paths forbids those claims altogether.",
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
