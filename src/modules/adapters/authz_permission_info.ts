import type { Infer, Schema } from "../../lib/schema/schema.js";
import { withSharedOptions } from "../common/connection-options.js";
import { AUTHORIZATION_REQUIRED, authorizationOptions } from "./shared/authorization.js";
import { defineReader } from "./shared/define.js";
import { adapterDocumentation } from "./shared/documentation.js";

const own = {
  type: "object",
  required: AUTHORIZATION_REQUIRED,
  properties: authorizationOptions,
} as const satisfies Schema;

export const schema = withSharedOptions(own);

export const documentation = adapterDocumentation("authz_permission_info", {
  summary: "Read one permission of a client's authorization",
  description: ["For playbooks written for community.general. `client_authz` with `state: gathered` reads them all."],
  examples: `
- name: Read the permission for refunds
  realmkit.keycloak.authz_permission_info:
    realm: shop
    client_id: billing
    name: refunds
  register: refunds
`,
  returns: {
    queried_state: {
      description:
        "The permission as the server has it, without its resources, scopes and policies. `false` if there is none.",
      type: "dict",
      returned: "on success",
    },
  },
});

export default defineReader<Infer<typeof own>>(schema, {
  whenMissing: { queried_state: false },

  async read({ options: { client_id, name }, api, view, report }) {
    const client = await view.clients.find(client_id);
    if (!client) return void report.missing("client_id", await view.clients.whyMissing(client_id));
    if (!client.authorizationServicesEnabled)
      return { msg: `Authorization of client '${client_id}' is off`, queried_state: false };
    // The server's filter by name reads some characters as wildcards.
    const found = (await api.authorizationOf(client).policies()).find((one) => one.name === name);
    return { msg: `Permission '${name}' ${found ? "gathered" : "does not exist"}`, queried_state: found ?? false };
  },
});
