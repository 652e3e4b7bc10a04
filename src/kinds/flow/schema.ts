import { PROOFS } from "../../lib/flows/walk/providers.js";
import type { Context as ContextOf } from "../../lib/reconcile/kind.js";
import { movedFrom } from "../../lib/renames/move.js";
import { flag, name, names, taskState, text } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";

const steps = { type: "array", items: { $ref: "#/$defs/step" }, aliases: ["authentication_executions"] } as const;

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
      aliases: ["provider_id"],
      description:
        "The step's provider, such as `auth-cookie`. For a `form-flow`, the provider of the form: `registration-page-form` by default.",
    },
    subFlow: {
      ...name,
      aliases: ["sub_flow"],
      description: "Makes the step a sub-flow with this alias, which no other flow in the realm may have.",
    },
    subFlowType: {
      type: "string",
      aliases: ["sub_flow_type"],
      enum: ["basic-flow", "form-flow", "client-flow"],
      default: "basic-flow",
      description: "The sub-flow's type, which decides the providers that its steps may have.",
    },
    description: {
      ...text,
      description: "The sub-flow's description. When omitted, a sub-flow of the same alias keeps its own.",
    },
    authenticationConfig: {
      type: "object",
      aliases: ["authentication_config"],
      required: ["alias", "config"],
      description: "The step's settings.",
      properties: {
        alias: { ...name, description: "A name that no other config in the realm has." },
        config: {
          type: "object",
          additionalProperties: { type: "string" },
          description:
            "The provider's keys and values. Numbers and booleans need no quotes, and an empty value means unset. Diffs and results show only the values that the provider declares as not secret.",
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
      description: "What the realm should use this flow for.",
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
          flow: {
            type: "string",
            enum: ["browser", "direct_grant"],
            description: "Which of the client's flows to override.",
          },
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
          flow: {
            type: "string",
            enum: ["first_login", "post_login"],
            description: "Which of the identity provider's flows to set.",
          },
        },
      },
    },
  },
} as const satisfies Schema;

const expectation = {
  type: "object",
  required: ["one_of"],
  properties: {
    one_of: {
      ...names,
      minItems: 1,
      description: `Every login must pass at least one of these. Each is a step's provider, the alias of a sub-flow or a config, or a credential: ${PROOFS.map((proof) => `\`${proof}\``).join(", ")}. \`passkey\` is passwordless WebAuthn, and \`webauthn\` is the second factor. List \`identity_provider\` to accept logins that the flow hands over to one.`,
    },
    when: {
      ...name,
      description:
        "Limits the entry to logins for which this condition holds. Give the alias of a condition's config or of a CONDITIONAL sub-flow, or a condition's provider. A condition on a role, an attribute, a client scope or the user's credentials also covers paths that never reach it, except for a session that the cookie resumes.",
    },
  },
} as const satisfies Schema;

export const schema = {
  type: "object",
  required: ["realm", "alias"],
  $defs: { step },
  properties: {
    realm: { ...name, description: "The realm that holds the flow." },
    alias: {
      ...name,
      description:
        "The flow's name. Neither it nor a config's alias may contain any of `: / ? # @ ! $ & ( ) * + , ; = [ ] \\`. With the default swap suffix, it may have 225 characters, and the aliases inside the flow 242.",
    },
    state: {
      ...taskState,
      description: "`gathered` changes nothing, and returns the flow as options of this module.",
    },
    moved_from: movedFrom,
    description: {
      ...text,
      description:
        "The flow's description. When omitted, it stays as it is. Changing only the description needs no swap.",
    },
    providerId: {
      type: "string",
      aliases: ["provider_id"],
      enum: ["basic-flow", "client-flow"],
      description:
        "`client-flow` authenticates clients. When omitted, a flow keeps its type, and a new one is a `basic-flow`.",
    },
    authenticationExecutions: {
      ...steps,
      description:
        "All of the flow's steps, in order. Only the order is compared, not Keycloak's priority numbers. When omitted, an existing flow keeps its steps.",
    },
    bindings,
    expect: {
      type: "array",
      items: expectation,
      versionAdded: "0.2.0",
      description:
        "What every successful login must include. If a path through the flow lacks it, the task fails before any write and shows that path. To require two things, write two entries. Without `authenticationExecutions`, the flow on the server is tested, which may be a built-in one.",
    },
    rewrite_masked: {
      ...flag,
      default: false,
      description:
        "Writes the config values that the server masks, although they cannot be compared. While this is on, a flow that has such values is swapped on every run.",
    },
    temporary_swap_flow_suffix: {
      ...name,
      default: "_tmp_for_swap",
      description: "Added to the aliases of the flow, its sub-flows and its configs during a swap.",
    },
    force_temporary_swap_flow_deletion: {
      ...flag,
      default: true,
      description:
        "Whether to clear up a temporary flow that an interrupted run left. If false, the task fails and names it.",
    },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
export type StepOptions = NonNullable<Options["authenticationExecutions"]>[number];
export type Expectation = NonNullable<Options["expect"]>[number];
export type Context = ContextOf<Options>;
