import { logic, objectState, policy, strategy } from "../../lib/policies/options.js";
import type { Context as ContextOf } from "../../lib/reconcile/kind.js";
import { flag, name, names, pruneOption, stateOption, text, texts } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";

const displayOptions = {
  display_name: { ...text, aliases: ["displayName"], description: "The name that people see." },
  icon_uri: { ...text, aliases: ["iconUri"], description: "The address of an icon." },
} as const;

const scope = {
  type: "object",
  required: ["name"],
  properties: { name: { ...name, description: "The scope's name." }, ...displayOptions, state: objectState },
} as const satisfies Schema;

const resource = {
  type: "object",
  required: ["name"],
  properties: {
    name: { ...name, description: "The resource's name." },
    type: { ...text, description: "Groups resources for a permission's `resource_type`." },
    uris: { ...names, aliases: ["uri"], description: "The paths that the resource stands for, such as `/invoices/*`." },
    scopes: {
      ...names,
      aliases: ["resource_scopes"],
      description:
        "What can be done with the resource. These scopes need no entry of their own under `scopes`, and existing ones keep their display name and icon.",
    },
    attributes: {
      type: "object",
      additionalProperties: { anyOf: [text, { type: "array", items: text }] },
      description: "Names, each with a value or a list of values.",
    },
    owner_managed_access: {
      ...flag,
      aliases: ["ownerManagedAccess"],
      description: "Whether its owner may share it (UMA).",
    },
    ...displayOptions,
    state: objectState,
  },
} as const satisfies Schema;

const permission = {
  type: "object",
  required: ["name"],
  properties: {
    name: { ...name, description: "A name that no other policy or permission of the client has." },
    description: { ...text, description: "What the permission is for." },
    // A resource that a user owns is named with its owner, which makes the name longer.
    resources: {
      type: "array",
      items: { type: "string", minLength: 1 },
      description: "The resources that it guards. Name a resource that a user owns as `NAME (owned by USERNAME)`.",
    },
    resource_type: {
      ...text,
      aliases: ["resourceType"],
      description: "Guards every resource of this type, instead of `resources`.",
    },
    scopes: {
      ...names,
      description:
        "Limits the permission to these scopes. Without `resources` or `resource_type`, it guards them on every resource; `resources: []` is refused.",
    },
    policies: { ...names, description: "The policies that decide." },
    decision_strategy: {
      ...strategy,
      description: "Whether all, one or most of the policies must grant. The default is `unanimous`.",
    },
    logic: { ...logic, description: "Stored, but of no effect on a permission. The default is `positive`." },
    type: {
      type: "string",
      enum: ["resource", "scope"],
      description: "When omitted, `scope` if it has `scopes`, else `resource`.",
    },
    state: objectState,
  },
} as const satisfies Schema;

const expectation = {
  type: "object",
  required: ["user", "resource", "decision"],
  properties: {
    user: {
      ...name,
      description:
        "Who asks: a username, or `service-account-CLIENT` for a service account that already exists. A disabled user is always denied.",
    },
    resource: {
      type: "string",
      minLength: 1,
      description:
        "The resource that the user asks for. Name a resource that a user owns as `NAME (owned by USERNAME)`.",
    },
    scope: {
      ...name,
      description:
        "The scope that the user asks for. When omitted, access to any one of the resource's scopes counts as `permit`.",
    },
    decision: { type: "string", enum: ["permit", "deny"], description: "What the server must answer." },
    client: {
      ...name,
      description:
        "The client that issues the user's token, with its default client scopes. When omitted, it is the task's `client_id`.",
    },
    context: {
      type: "object",
      spelling: "parsed",
      additionalProperties: { anyOf: [{ type: "string" }, texts] },
      description:
        "Claims that the request pushes. They can also replace the server's own attributes: `kc.time.date_time` with a value such as `2030-01-07 10:00:00` tests a time policy at that moment.",
    },
  },
} as const satisfies Schema;

export const schema = {
  type: "object",
  required: ["realm", "client_id"],
  properties: {
    realm: { ...name, description: "The realm that holds the client." },
    client_id: { ...name, aliases: ["clientId"], description: "The client's id, as the console shows it." },
    state: stateOption(
      "the model",
      "`absent` turns authorization off, which deletes the whole model; an entry's own `state` deletes one object.",
    ),
    enforcement_mode: {
      type: "string",
      enum: ["enforcing", "permissive", "disabled"],
      aliases: ["policyEnforcementMode"],
      description:
        "`permissive` grants what no permission covers, and `disabled` grants everything. When omitted, it stays as it is; it starts as `enforcing`.",
    },
    decision_strategy: {
      type: "string",
      enum: ["unanimous", "affirmative"],
      aliases: ["decisionStrategy"],
      description:
        "With `affirmative`, one granting permission is enough; otherwise all that apply must grant. When omitted, it stays as it is; it starts as `unanimous`.",
    },
    remote_resource_management: {
      ...flag,
      aliases: ["allowRemoteResourceManagement"],
      description:
        "Whether the client may manage its resources through the protection API. When omitted, it stays as it is; it starts as true.",
    },
    scopes: {
      type: "array",
      items: { anyOf: [name, scope] },
      description: "Actions on resources. Each is a name, or a map.",
    },
    resources: { type: "array", items: resource, description: "What the client protects." },
    policies: { type: "array", items: policy, description: "Conditions on who asks, and when." },
    permissions: { type: "array", items: permission, description: "Which policies guard which resources and scopes." },
    authorization_settings: {
      anyOf: [{ type: "object", additionalProperties: {} }, { type: "string" }],
      aliases: ["authorizationSettings"],
      description:
        "The admin console's export, as a map or as JSON text, instead of `scopes`, `resources`, `policies` and `permissions`. It may use any form that Keycloak's own import accepts. Its ids are not stored. `enforcement_mode`, `decision_strategy` and `remote_resource_management` override its settings.",
    },
    prune: {
      ...pruneOption(["scopes", "resources", "policies", "permissions"]),
      description:
        "Deletes the objects that the task does not list: any of `scopes`, `resources`, `policies` and `permissions`, or `true` for all four. Resources that users own always stay.",
    },
    expect: {
      type: "array",
      items: expectation,
      description:
        "Decisions to test on every run, as a UMA grant would give them. A wrong one fails the task and puts the previous model back.",
    },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
export type Context = ContextOf<Options>;
export type ScopeOptions = Infer<typeof scope>;
export type ResourceOptions = Infer<typeof resource>;
export type PermissionOptions = Infer<typeof permission>;
export type Expectation = Infer<typeof expectation>;

/** The options that spell a model. An export is turned into these. */
export type ModelOptions = Pick<
  Options,
  | "enforcement_mode"
  | "decision_strategy"
  | "remote_resource_management"
  | "scopes"
  | "resources"
  | "policies"
  | "permissions"
>;
