import { flag, name, stateOption, texts } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";

const expression = { type: "string", spelling: "json" } as const;

const step = {
  type: "object",
  required: ["uses"],
  properties: {
    uses: { ...name, description: "What it does, such as `notify-user`, `grant-role` or `disable-user`." },
    after: { type: "string", description: "How long it waits after the step before, such as `30d`, `12h` or seconds." },
    with: {
      type: "object",
      additionalProperties: { anyOf: [{ type: "string" }, texts] },
      nullRemoves: true,
      description: "All of its settings, each a text or a list, such as `role: CLIENT_ID/ROLE` or `group: /staff`.",
    },
    id: { type: "string", description: "Ignored: the server gives the steps new ids at each update." },
  },
} as const;

export const schema = {
  type: "object",
  required: ["realm", "name"],
  properties: {
    realm: { ...name, description: "The realm that holds the workflow." },
    state: stateOption("the workflow", "`absent` also drops the steps that people are waiting for."),
    name: { ...name, description: "The workflow's name, which finds it." },
    enabled: { ...flag, description: "Whether it starts, and carries out pending steps. A new workflow is enabled." },
    events: {
      ...expression,
      aliases: ["on", "true"],
      description:
        "The events that start it, such as `user-created or user-authenticated`. Empty text removes them. In a task, put the key `on` in quotes, since Ansible reads it as `true`. In a definition it needs none.",
    },
    schedule: {
      type: "object",
      description:
        "Starts it at intervals for everyone who meets `condition`, existing users too. The task counts them, except by attribute or in a realm with a user federation.",
      properties: {
        after: {
          type: "string",
          description: "The time between two rounds, such as `1d`. Empty text removes the schedule.",
        },
        batch_size: {
          type: "integer",
          minimum: 1,
          maximum: 2147483647,
          aliases: ["batch-size", "batchSize"],
          description: "How many a round takes at most. The server's default is 100.",
        },
      },
    },
    condition: {
      ...expression,
      aliases: ["if"],
      description:
        "Whom it acts on, such as `is-member-of(/guests) and not has-role(staff)`. Without one it acts on everyone. Empty text removes it.",
    },
    concurrency: {
      type: "object",
      description:
        "What later events do while someone waits for a step. Each key takes events, or `true` for the events that start the workflow, or `false` for none.",
      properties: {
        cancel_in_progress: {
          ...expression,
          aliases: ["cancel-in-progress", "cancelInProgress"],
          description: "The events that drop the pending steps.",
        },
        restart_in_progress: {
          ...expression,
          aliases: ["restart-in-progress", "restartInProgress"],
          description: "The events that send the workflow back to its first step.",
        },
      },
    },
    steps: {
      type: "array",
      minItems: 1,
      items: step,
      description: "All of its steps, in their order. Required for a new workflow.",
    },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
/** What a task says about the workflow itself. */
export type Declared = Omit<Options, "realm" | "state">;
