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
    realm: {
      ...name,
      versionAdded: "0.2.0",
      description: "Ignored. It is accepted so that the `gathered` of a single user works as a row.",
    },
    force: { ...flag, description: "Overrides the task's `force`." },
    email_verified_behavior: { ...verifiedBehavior, description: "Overrides the task's `email_verified_behavior`." },
  },
} as const satisfies Schema;

export const rowOptions = row.properties;

export const schema = {
  type: "object",
  properties: {
    realm: {
      ...name,
      default: "master",
      description: "The realm that holds the users. It does not follow `auth_realm`.",
    },
    state: stateOption("the named users, or all,"),
    ...userOptions,
    users: {
      type: "array",
      items: row,
      description:
        "A list of users, each with the options above, from `username` on. Unlisted users are never deleted. In rows from another realm's export, that realm's default role stands for this realm's.",
    },
    prune: {
      ...pruneOption(PRUNABLE),
      description:
        "Removes what the task does not list for a user: any of `groups`, `realm_roles`, `client_roles`, `attributes` and `federated_identities`, or `true` for all five. For example, with `groups` here, a user who has no `groups` in the task leaves all groups. The realm's default roles and groups stay, as do Keycloak's internal attributes and those that admins cannot edit.",
    },
    update_password: {
      type: "string",
      enum: ["on_create", "on_change", "always"],
      default: "on_create",
      description:
        "`on_create` sets a password only if the user has none. `on_change` sets it when it differs from the one last set, or when someone has changed it since. `always` sets it on every run.",
    },
    password_key: {
      type: "string",
      minLength: 16,
      secret: true,
      description:
        "A random secret of yours, at least 16 characters long. The task uses it to label each password that it sets, so that later runs recognise the password. `on_change` requires it.",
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
        "Creates a new user even if the realm's user profile refuses its values, as may happen with an older export. This uses the server's import, which needs the role `manage-realm`.",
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
