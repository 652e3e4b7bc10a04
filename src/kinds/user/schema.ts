import { flag, name, prunedKinds, pruneOption, stateOption } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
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

export const schema = {
  type: "object",
  properties: {
    realm: { ...name, default: "master", description: "The realm that holds the users, whatever `auth_realm` is." },
    state: stateOption("the named users, or all,"),
    ...userOptions,
    users: {
      type: "array",
      items: row,
      description:
        "Many users, each with the options above, from `username` on. It takes the `users` of a realm export. Unlisted users are never deleted.",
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
  },
} as const satisfies Schema;

/** Where the rows of a definition come from. A task has no such option. */
export const givenIn = { type: "string", enum: ["definition", "export"] } as const satisfies Schema;

export type GivenIn = Infer<typeof givenIn>;
export type Options = Infer<typeof schema> & { given_in?: GivenIn };
export type RowOptions = Infer<typeof row>;

export function prunes({ prune }: Pick<Options, "prune">, kind: (typeof PRUNABLE)[number]): boolean {
  return prunedKinds(prune, PRUNABLE).includes(kind);
}
