import type { RequiredAction } from "../../lib/keycloak/required-actions.js";
import { flag, map, number, text } from "../../lib/reconcile/fields.js";
import { Table } from "../../lib/reconcile/table.js";
import { entryState, name, text as plainText, pruneFlag, stateOption } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";

export type ActionFields = Partial<RequiredAction>;

export const table = new Table<ActionFields>({
  name: text("The action's name in the admin console. A new action gets its provider's name by default."),
  enabled: flag("Whether users are asked to complete the action. A new action is enabled by default."),
  defaultAction: flag(
    "Whether users who are created from now on get the action. This works only while the action is enabled.",
  ),
  priority: number("Lower numbers come first. A new action comes last."),
  config: map("The action's settings, such as `max_auth_age`. Unlisted keys stay. Null or empty text removes a key.", {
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
      description:
        "The actions to register or change. Unlisted ones stay, unless `prune` is on. You can give the `requiredActions` of a realm export unchanged.",
      items: {
        type: "object",
        required: ["alias"],
        properties: {
          alias: {
            ...name,
            description:
              "The id of the action's provider, such as `UPDATE_PASSWORD` or `webauthn-register`. The older alias `terms_and_conditions` works too.",
          },
          ...table.options,
          state: { ...entryState, description: "`absent` unregisters this action." },
          provider_id: { ...plainText, aliases: ["providerId"], description: "Ignored: `alias` names the provider." },
        },
      },
    },
    prune: {
      ...pruneFlag,
      description:
        "Unregisters the actions that `required_actions` does not list. It does nothing if that option is omitted.",
    },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
