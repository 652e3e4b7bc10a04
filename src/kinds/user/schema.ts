import { flag, name, prunedKinds, pruneOption, taskState } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
import { connectionOptions } from "../../modules/common/connection-options.js";
import { userOptions } from "./user-options.js";

const PRUNABLE = ["groups", "realm_roles", "client_roles", "attributes", "federated_identities"] as const;
const verifiedBehavior = { type: "string", enum: ["no_defaults", "compatibility"] } as const;

const row = {
  type: "object",
  properties: {
    ...userOptions,
    state: { type: "string", enum: ["present", "absent"], description: "Overrides the task's `state`." },
    realm: { ...name, versionAdded: "0.2.0", description: "Ignored, so that a user gathered alone can be a row." },
    force: { ...flag, description: "Overrides the task's `force`." },
    email_verified_behavior: { ...verifiedBehavior, description: "Overrides the task's `email_verified_behavior`." },
  },
} as const satisfies Schema;

export const rowOptions = row.properties;

// What names one user cannot be a default for many.
const { username, id, service_account_client_id, ...sharedOptions } = rowOptions;

export const schema = {
  type: "object",
  properties: {
    realm: { ...name, default: "master", description: "The realm that holds the users, whatever `auth_realm` is." },
    state: {
      ...taskState,
      description: "`gathered` changes nothing, and returns the named users, or all, as options of this module.",
    },
    ...userOptions,
    users: {
      type: "array",
      items: row,
      description:
        "Many users, each with the options above, from `username` on. It takes the `users` of a realm export. Unlisted users are never deleted.",
    },
    users_file: {
      type: "string",
      minLength: 1,
      versionAdded: "0.2.0",
      description:
        "A CSV file on the controller, in place of `users`. It is found as `copy` finds its `src`, and may be a vault. Its header names options of a row, `password`, `attributes.NAME` or `client_roles.CLIENT`.",
    },
    users_columns: {
      type: "object",
      additionalProperties: { type: "string", minLength: 1 },
      versionAdded: "0.2.0",
      description: "A map from a header in `users_file` to the column that it stands for, or to `ignore`.",
    },
    users_defaults: {
      type: "object",
      properties: sharedOptions,
      versionAdded: "0.2.0",
      description:
        "Options for each row of `users` or `users_file` that leaves them empty. A row's own list replaces the default one. Attributes are filled by name, and client roles by client.",
    },
    prune: {
      ...pruneOption(PRUNABLE),
      description:
        "Removes the unlisted ones of these kinds, also from a user for whom none is listed: a list of `groups`, `realm_roles`, `client_roles`, `attributes` and `federated_identities`, or `true` for all five. The realm's default roles and groups stay.",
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
      ...verifiedBehavior,
      default: "no_defaults",
      description: "With `compatibility`, an omitted `email_verified` means false. Otherwise it is left alone.",
    },
    force: {
      ...flag,
      default: false,
      description:
        "Delete and recreate the user on every run. It keeps its profile, and loses its id, sessions, credentials, groups, roles and federated identities.",
    },
    import_invalid: {
      ...flag,
      default: false,
      versionAdded: "0.2.0",
      description:
        "Creates a new user although the realm's user profile refuses its values, as in an older export. The server's import does that, which needs `manage-realm`.",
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

export function prunes({ prune }: Pick<Options, "prune">, kind: (typeof PRUNABLE)[number]): boolean {
  return prunedKinds(prune, PRUNABLE).includes(kind);
}
