import type { RequiredAction } from "../../lib/keycloak/required-actions.js";
import { flag, map, number, text } from "../../lib/reconcile/fields.js";
import { Table } from "../../lib/reconcile/table.js";
import { entryState, name, text as plainText, pruneFlag, stateOption } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";

export type ActionFields = Partial<RequiredAction>;

export const table = new Table<ActionFields>({
  name: text("Its name in the admin console. A new action gets its provider's."),
  enabled: flag("Whether logins carry it out. A new action is enabled."),
  defaultAction: flag("Whether users who are created from now on get it. That works only while it is enabled."),
  priority: number("Lower numbers come first. A new action comes last."),
  config: map("Merged by key, such as `max_auth_age`. Null or empty text removes a key.", {
    flagKeys: /^(verifyEmail|add-recovery-codes)$/,
    mayHoldSecrets: true,
    schema: { nullRemoves: true },
  }),
});

export const schema = {
  type: "object",
  required: ["realm"],
  properties: {
    realm: { ...name, description: "The realm that holds the actions." },
    state: stateOption("all actions", "`absent` unregisters the listed actions."),
    required_actions: {
      type: "array",
      aliases: ["requiredActions"],
      description: "The actions to register or change. Unlisted ones stay.",
      items: {
        type: "object",
        required: ["alias"],
        properties: {
          alias: { ...name, description: "Its provider's id, such as `UPDATE_PASSWORD` or `webauthn-register`." },
          ...table.options,
          state: { ...entryState, description: "`absent` unregisters this action." },
          provider_id: { ...plainText, aliases: ["providerId"], description: "Ignored: `alias` names the provider." },
        },
      },
    },
    prune: { ...pruneFlag, description: "Unregister the actions that a given `required_actions` does not list." },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
