import { requireClient } from "../../kinds/client/secret.js";
import { withSharedOptions } from "../common/connection-options.js";
import { type ClientOptions, checkNamesClient, clientSchema } from "./shared/client-secret.js";
import { defineReader } from "./shared/define.js";
import { adapterDocumentation } from "./shared/documentation.js";

export const schema = withSharedOptions(clientSchema);

export const documentation = adapterDocumentation("clientsecret_info", {
  summary: "Read a client's secret",
  description: ["For playbooks written for community.general. `reveal_secret` of `client` does the same."],
  notes: ["The result holds the secret. Give the task `no_log: true`."],
  examples: `
- name: Read the secret of the billing service
  realmkit.keycloak.clientsecret_info:
    realm: shop
    client_id: billing
  register: billing
  no_log: true
`,
  returns: {
    clientsecret_info: {
      description: "`type`, and the secret as `value`. A public client has no `value`.",
      type: "dict",
      returned: "on success",
    },
  },
});

export default defineReader<ClientOptions>(schema, {
  check: checkNamesClient,
  whenMissing: { clientsecret_info: {} },

  async read(context) {
    const client = await requireClient(context);
    if (!client) return undefined;
    const clientsecret_info = await context.api.clients.secretOf(client);
    return { msg: `Secret of client '${client.clientId}' gathered`, clientsecret_info };
  },
});
