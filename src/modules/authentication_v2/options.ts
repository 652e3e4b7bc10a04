import type { Infer, Schema } from "../../lib/ansible/schema.js";
import { connectionOptions } from "../../lib/module/connection-options.js";

const name = { type: "string", minLength: 1, maxLength: 255 } as const;
const steps = { type: "array", items: { $ref: "#/$defs/step" } } as const;

const step = {
  type: "object",
  required: ["requirement"],
  properties: {
    requirement: {
      type: "string",
      enum: ["REQUIRED", "ALTERNATIVE", "DISABLED", "CONDITIONAL"],
      description: "How the step counts towards its flow.",
    },
    providerId: {
      ...name,
      description:
        "The step's provider, such as `auth-cookie`. For a `form-flow`, the provider of the form: `registration-page-form` by default.",
    },
    subFlow: {
      ...name,
      description: "Makes the step a sub-flow with this alias, which no other flow in the realm may have.",
    },
    subFlowType: {
      type: "string",
      enum: ["basic-flow", "form-flow", "client-flow"],
      default: "basic-flow",
      description: "The sub-flow's type, which decides the providers that its steps may have.",
    },
    description: {
      type: "string",
      maxLength: 255,
      description: "The sub-flow's description. When omitted, a sub-flow of the same alias keeps its own.",
    },
    authenticationConfig: {
      type: "object",
      required: ["alias", "config"],
      description: "The step's settings.",
      properties: {
        alias: { ...name, description: "A name that no other config in the realm has." },
        config: {
          type: "object",
          additionalProperties: { type: "string" },
          description:
            "The provider's keys and values. Numbers and booleans need no quotes. An empty value means unset.",
        },
      },
    },
    authenticationExecutions: {
      ...steps,
      description: "The sub-flow's steps, with these same options, to any depth. When omitted, the sub-flow is empty.",
    },
  },
} as const satisfies Schema;

const bindings = {
  type: "object",
  description: "Where to use the flow. Bindings that are not listed stay as they are.",
  properties: {
    realm: {
      type: "array",
      description: "The realm's bindings to point at the flow.",
      items: {
        type: "string",
        enum: [
          "browser",
          "registration",
          "direct_grant",
          "reset_credentials",
          "client_authentication",
          "docker_authentication",
          "first_broker_login",
        ],
      },
    },
    clients: {
      type: "array",
      description: "Clients that use the flow instead of the realm's.",
      items: {
        type: "object",
        required: ["client_id", "flow"],
        properties: {
          client_id: { ...name, aliases: ["clientId"], description: "The client's id, as the console shows it." },
          flow: { type: "string", enum: ["browser", "direct_grant"], description: "Which of its flows to override." },
        },
      },
    },
    identity_providers: {
      type: "array",
      aliases: ["identityProviders"],
      description: "Identity providers that use the flow.",
      items: {
        type: "object",
        required: ["alias", "flow"],
        properties: {
          alias: { ...name, description: "The identity provider's alias." },
          flow: { type: "string", enum: ["first_login", "post_login"], description: "Which of its flows to set." },
        },
      },
    },
  },
} as const satisfies Schema;

export const schema = {
  type: "object",
  required: ["realm", "alias"],
  $defs: { step },
  properties: {
    realm: { ...name, description: "The realm that holds the flow." },
    alias: { ...name, description: "The flow's name." },
    state: {
      type: "string",
      enum: ["present", "absent", "gathered"],
      default: "present",
      description: "`gathered` changes nothing, and returns the flow as options of this module.",
    },
    description: {
      type: "string",
      maxLength: 255,
      description: "The flow's description. When omitted, it stays as it is.",
    },
    providerId: {
      type: "string",
      enum: ["basic-flow", "client-flow"],
      description:
        "`client-flow` authenticates clients. When omitted, a flow keeps its type, and a new one is a `basic-flow`.",
    },
    authenticationExecutions: {
      ...steps,
      description: "All of the flow's steps, in order. When omitted, an existing flow keeps its steps.",
    },
    bindings,
    rewrite_masked: {
      type: "boolean",
      default: false,
      description:
        "Write the config values that the server masks, although they cannot be compared. A flow that has any is then swapped on every run.",
    },
    temporary_swap_flow_suffix: {
      ...name,
      default: "_tmp_for_swap",
      description: "Added to the aliases of the flow, its sub-flows and its configs during a swap.",
    },
    force_temporary_swap_flow_deletion: {
      type: "boolean",
      default: true,
      description:
        "Whether to clear up a temporary flow that an interrupted run left. If false, the task fails and names it.",
    },
    ...connectionOptions,
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
export type StepOptions = NonNullable<Options["authenticationExecutions"]>[number];
export type BindingOptions = NonNullable<Options["bindings"]>;
