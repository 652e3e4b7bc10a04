import type { Infer, Schema } from "../../lib/ansible/schema.js";
import { connectionOptions } from "../../lib/module/connection-options.js";
import { userOptions } from "./user-options.js";

const EMAIL_VERIFIED_BEHAVIORS = ["no_defaults", "compatibility"] as const;

const row = {
  type: "object",
  properties: {
    ...userOptions,
    state: { type: "string", enum: ["present", "absent"], description: "Overrides the task's `state`." },
    force: { type: "boolean", description: "Overrides the task's `force`." },
    email_verified_behavior: {
      type: "string",
      enum: EMAIL_VERIFIED_BEHAVIORS,
      description: "Overrides the task's `email_verified_behavior`.",
    },
  },
} as const satisfies Schema;

export const schema = {
  type: "object",
  properties: {
    realm: {
      type: "string",
      minLength: 1,
      maxLength: 255,
      default: "master",
      description: "The realm that holds the users.",
    },
    state: {
      type: "string",
      enum: ["present", "absent", "gathered"],
      default: "present",
      description: "`gathered` changes nothing, and returns the named users, or all, as options of this module.",
    },
    ...userOptions,
    users: {
      type: "array",
      items: row,
      description:
        "Many users, each with the options above, from `username` on. It takes the `users` of a realm export. Unlisted users are never deleted.",
    },
    exclusive: {
      type: "array",
      items: { type: "string", enum: ["groups", "realm_roles", "client_roles", "attributes", "federated_identities"] },
      description:
        "The kinds of which unlisted ones are removed, also from a user for whom none is listed. The realm's default roles and groups stay.",
    },
    update_password: {
      type: "string",
      enum: ["on_create", "on_change", "always"],
      default: "on_create",
      description:
        "`on_create` sets a password only where the user has none. `on_change` sets it when it differs from the one last set, or someone has changed it since. `always` sets it on every run.",
    },
    password_key: {
      type: "string",
      minLength: 16,
      secret: true,
      description:
        "A random secret of yours, of 16 characters or more, which `on_change` needs. With it, a password that is set gets a label by which later runs know it.",
    },
    email_verified_behavior: {
      type: "string",
      enum: EMAIL_VERIFIED_BEHAVIORS,
      default: "no_defaults",
      description: "With `compatibility`, an omitted `email_verified` means false. Otherwise it is left alone.",
    },
    force: {
      type: "boolean",
      default: false,
      description:
        "Delete and recreate the user on every run. It keeps its profile, and loses its id, sessions, credentials, groups, roles and federated identities.",
    },
    concurrency: {
      type: "integer",
      minimum: 1,
      maximum: 64,
      default: 4,
      description: "How many users are written at a time.",
    },
    ...connectionOptions,
    auth_username: { ...connectionOptions.auth_username, aliases: undefined },
    auth_password: {
      ...connectionOptions.auth_password,
      aliasConflict: "`password` is the admin's. Give the user's as credentials: [{type: password, value: ...}].",
    },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
export type RowOptions = Infer<typeof row>;
export type ExclusiveKind = NonNullable<Options["exclusive"]>[number];
