import { planActionsEmail } from "../../kinds/user/actions-email.js";
import { UPDATE_PASSWORD } from "../../lib/keycloak/required-actions.js";
import { name, names } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
import { connectionOptions, withSharedOptions } from "../common/connection-options.js";
import { defineAdapter } from "./shared/define.js";
import { adapterDocumentation } from "./shared/documentation.js";

const own = {
  type: "object",
  properties: {
    realm: { ...name, default: "master", description: "The realm that holds the user." },
    id: { type: "string", description: "The user's id. Give it or `username`." },
    username: { type: "string", description: "The user's name. The admin's is `auth_username`." },
    actions: { ...names, default: [UPDATE_PASSWORD], description: "The required actions that the link leads through." },
    client_id: {
      type: "string",
      aliases: ["clientId"],
      description: "The client that the user returns to afterwards.",
    },
    redirect_uri: {
      type: "string",
      aliases: ["redirectUri"],
      description: "Where the user returns to. It must be a redirect URI of `client_id`.",
    },
    lifespan: {
      type: "integer",
      minimum: 1,
      description: "For how many seconds the link works. When omitted, the realm decides.",
    },
  },
} as const satisfies Schema;

const shared = withSharedOptions(own);

export const schema: Schema = {
  ...shared,
  properties: { ...shared.properties, auth_username: { ...connectionOptions.auth_username, aliases: undefined } },
};

export const documentation = adapterDocumentation("user_execute_actions_email", {
  summary: "Send a user an email with a link to required actions",
  description: [
    "For playbooks written for community.general. Every run sends an email and is a change. `invite` of `user` sends one only to a new user.",
  ],
  examples: `
- name: Ask Mira for a new password
  realmkit.keycloak.user_execute_actions_email:
    realm: shop
    username: mira
    lifespan: 3600
`,
  returns: {
    user_id: { description: "The user's id.", type: "str", returned: "when the user exists" },
    actions: {
      description: "The actions in the link.",
      type: "list",
      elements: "str",
      returned: "when the user exists",
    },
  },
});

export default defineAdapter<Infer<typeof own>>(schema, {
  subject: ({ id = "", username = id }) => ({ kind: "email", name: username, title: `Email to user '${username}'` }),

  check({ id, username, client_id, redirect_uri }, report) {
    if (id && username) report.refuse("id", "give it or username, not both.");
    if (!id && !username) report.refuse("username", "required, unless id finds the user.");
    if (redirect_uri && !client_id) report.refuse("redirect_uri", "needs client_id.");
  },

  async plan(context) {
    const plan = await planActionsEmail(context);
    if (!plan) return undefined;
    const { steps, user } = plan;
    return {
      steps,
      result: ({ tense }) => ({
        msg: `Email to user '${user.username}' ${tense("sent")}`,
        end_state: {},
        user_id: user.id,
        actions: context.options.actions,
      }),
    };
  },
});
