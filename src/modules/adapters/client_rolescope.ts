import { kind } from "../../kinds/client/kind.js";
import { name } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
import { withSharedOptions } from "../common/connection-options.js";
import { existingClient } from "./shared/client-options.js";
import { defineAdapter } from "./shared/define.js";
import { adapterDocumentation } from "./shared/documentation.js";
import { KindTask, type Translation } from "./shared/kind-task.js";
import { asRoleLists, findRoleOwner } from "./shared/role-owner.js";
import { mappedRoles, mappedRolesReturn, scopeMappingOptions } from "./shared/scope-mappings.js";

const own = {
  type: "object",
  required: ["client_id", "role_names"],
  properties: {
    ...scopeMappingOptions,
    client_id: { ...name, aliases: ["target_client_id"], description: "The client whose tokens may have the roles." },
    client_scope_id: {
      ...name,
      aliases: ["role_owner_client_id"],
      description: "Despite its name, the client that owns the roles. Omit it for realm roles.",
    },
  },
} as const satisfies Schema;

export const schema = withSharedOptions(own);

export const documentation = adapterDocumentation("client_rolescope", {
  summary: "Choose the roles that a client without full scope puts into its tokens",
  description: [
    "Adds the listed roles to a client's scope mappings, or removes them. The clients and the roles must exist.",
    "It takes the options of `community.general.keycloak_client_rolescope`. The option `scope_mappings` of the module `client` does the same.",
  ],
  examples: `
- name: Let the kiosk's tokens have the role approver of billing
  realmkit.keycloak.client_rolescope:
    realm: shop
    client_id: kiosk
    client_scope_id: billing
    role_names: [approver]
`,
  returns: { end_state: mappedRolesReturn },
});

const translation: Translation = {
  paths: { client_id: "client_id", scope_mappings: "role_names" },
  reword: (text) => text.replace("full_scope_allowed is on", "the client has full scope"),
};

export default defineAdapter<Infer<typeof own>>(schema, {
  whenMissing: { end_state: [] },
  subject: ({ client_id: name }) => ({ kind: "scope_mapping", name, title: `Scope mapping of client '${name}'` }),

  async plan(context) {
    const { options, view, report } = context;
    const { realm, state, client_id, role_names } = options;
    const [client, owner] = await Promise.all([
      view.clients.find(client_id),
      findRoleOwner(context, "client_scope_id", options.client_scope_id),
    ]);
    if (!client) report.missing("client_id", await view.clients.whyMissing(client_id));
    if (!client || !owner) return undefined;
    if (client.fullScopeAllowed && state === "present" && role_names.length > 0) {
      const problem = `client '${client_id}' has full scope, so its tokens have every role already. Give it full_scope_allowed: false with the module client.`;
      report.missing("client_id", problem, "does that");
    }

    const scope_mappings = role_names.length > 0 ? asRoleLists(owner, role_names, state) : undefined;
    const task = new KindTask(kind, { ...existingClient(realm, client_id), scope_mappings }, translation);
    return {
      steps: (await task.plan(context)).steps,
      result: async (run) => ({
        end_state: await mappedRoles(context, { kind: "clients", id: client.id }, owner, run),
      }),
    };
  },
});
