import { planNewSecret, requireClient } from "../../kinds/client/secret.js";
import { withSharedOptions } from "../common/connection-options.js";
import { endState } from "../common/documentation.js";
import { type ClientOptions, checkNamesClient, clientSchema } from "./shared/client-secret.js";
import { defineAdapter } from "./shared/define.js";
import { adapterDocumentation } from "./shared/documentation.js";

export const schema = withSharedOptions(clientSchema);

export const documentation = adapterDocumentation("clientsecret_regenerate", {
  summary: "Have the server generate a new secret for a client",
  description: [
    "For playbooks written for community.general. Every run is a change, and the old secret stops working at once.",
  ],
  notes: ["The result holds the secret. Give the task `no_log: true`."],
  examples: `
- name: Replace the leaked secret of the billing service
  realmkit.keycloak.clientsecret_regenerate:
    realm: shop
    client_id: billing
  register: billing
  no_log: true
`,
  returns: { end_state: endState("`type`, and the new secret as `value`. In check mode, `value` is 32 times `X`.") },
});

const IN_CHECK_MODE = { type: "secret", value: "X".repeat(32) };

export default defineAdapter<ClientOptions>(schema, {
  subject: ({ id, client_id = "" }) => ({
    kind: "secret",
    name: id || client_id,
    title: `Secret of client '${id || client_id}'`,
  }),
  check: checkNamesClient,
  whenMissing: { end_state: IN_CHECK_MODE },

  async plan(context) {
    const client = await requireClient(context);
    if (!client) return undefined;
    const { steps, secret } = await planNewSecret(context, client);
    return { steps, result: () => ({ end_state: secret() ?? IN_CHECK_MODE }) };
  },
});
