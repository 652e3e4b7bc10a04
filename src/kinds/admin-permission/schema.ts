import { objectState, policy, strategy } from "../../lib/policies/options.js";
import type { Context as ContextOf } from "../../lib/reconcile/kind.js";
import { flag, name, names, pruneOption, stateOption, text } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";

const resourceType = {
  type: "string",
  enum: ["users", "groups", "clients", "roles", "organizations"],
  aliases: ["resourceType"],
} as const;

const clientRole = {
  type: "object",
  required: ["name"],
  properties: {
    name: { ...name, description: "The role's name." },
    client: { ...name, description: "The client id of a client role's client." },
  },
} as const satisfies Schema;

const resource = { anyOf: [{ type: "string", minLength: 1 }, clientRole] } as const;

const { versionAdded: _release, ...state } = objectState;
const ownName = { ...name, description: "A name that no other admin policy or permission has." } as const;

const adminPolicy = { ...policy, properties: { ...policy.properties, name: ownName, state } } as const;

const permission = {
  type: "object",
  required: ["name"],
  properties: {
    name: ownName,
    description: { ...text, description: "What the permission is for." },
    resource_type: { ...resourceType, description: "What it is about. Required unless the permission is absent." },
    resources: {
      type: "array",
      items: resource,
      description:
        "Usernames, group paths, client ids, roles or names of organizations. A client's role is a map. Required, and never empty, unless `all_resources` is true.",
    },
    all_resources: {
      ...flag,
      aliases: ["allResources"],
      description:
        "Applies it to every object of the type, future ones too, instead of `resources`. On Keycloak 26.7, such a permission has a say in every scope, except on objects that another permission names.",
    },
    scopes: { ...names, description: "What it allows, such as `view`. Required unless the permission is absent." },
    policies: { ...names, description: "The policies that an admin must all pass." },
    decision_strategy: {
      ...strategy,
      description: "The server takes only `unanimous`, the default. For one of several policies, use an aggregate.",
    },
    state,
  },
} as const satisfies Schema;

const expectation = {
  type: "object",
  required: ["admin", "resource_type", "scope", "decision"],
  properties: {
    admin: { ...name, description: "Who asks: a username, or `service-account-CLIENT`." },
    resource_type: { ...resourceType, description: "The type of `resource`." },
    resource: { ...resource, description: "The object. When omitted, the type as a whole, as for creating a user." },
    scope: { ...name, description: "What the admin wants to do with it." },
    decision: { type: "string", enum: ["permit", "deny"], description: "What the server must answer." },
    client: {
      ...name,
      description:
        "The client that issues the admin's token. When omitted, `security-admin-console`, or a service account's own.",
    },
  },
} as const satisfies Schema;

export const schema = {
  type: "object",
  required: ["realm"],
  properties: {
    realm: { ...name, description: "The realm whose admins the permissions are for." },
    state: stateOption(
      "all policies and permissions",
      "`absent` deletes the listed policies and permissions, which then need only their `name`.",
    ),
    policies: { type: "array", items: adminPolicy, description: "Conditions on who the admin is." },
    permissions: { type: "array", items: permission, description: "Which admins may do what with which objects." },
    prune: {
      ...pruneOption(["policies", "permissions"]),
      description: "Deletes the undeclared objects of these kinds: a list of `policies` and `permissions`, or `true`.",
    },
    expect: {
      type: "array",
      items: expectation,
      description:
        "What given admins may and may not do, tested on every run. Admin roles count too, since they override all permissions. A wrong decision fails the task and puts the previous permissions back.",
    },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
export type Context = ContextOf<Options>;
export type PermissionOptions = Infer<typeof permission>;
export type Expectation = Infer<typeof expectation>;
/** A user, group, client, role or organization. Only a client's role is a map. */
export type Resource = NonNullable<Expectation["resource"]>;
