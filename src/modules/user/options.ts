import { schema as ofKind, rowOptions } from "../../kinds/user/schema.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
import { connectionOptions } from "../common/connection-options.js";
import { riskOptions } from "../common/risk-options.js";

// What names one user cannot be a default for many.
const { username, id, service_account_client_id, ...sharedOptions } = rowOptions;

const rowSources = {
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
      "Default options for each row of `users` or `users_file`. A row's own list replaces the default list. Attributes are filled in name by name, and client roles client by client.",
  },
} as const satisfies Record<string, Schema>;

// The manual lists these after `rowSources`.
const {
  prune,
  update_password,
  password_key,
  email_verified_behavior,
  force,
  import_invalid,
  concurrency,
  ...leading
} = ofKind.properties;

export const schema = {
  type: "object",
  properties: {
    ...leading,
    ...rowSources,
    ...ofKind.properties,
    ...riskOptions,
    ...connectionOptions,
    auth_username: { ...connectionOptions.auth_username, aliases: undefined },
    auth_password: {
      ...connectionOptions.auth_password,
      aliasConflict: "`password` is the admin's. Give the user's as credentials: [{type: password, value: ...}].",
    },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
