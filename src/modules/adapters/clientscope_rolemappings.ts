import { kind } from "../../kinds/client-scope/kind.js";
import { name } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
import { Refusal } from "../../lib/task/problems.js";
import { withSharedOptions } from "../common/connection-options.js";
import { type AdapterContext, defineAdapter } from "./shared/define.js";
import { adapterDocumentation } from "./shared/documentation.js";
import { KindTask } from "./shared/kind-task.js";
import { asRoleLists, findRoleOwner, type RoleOwner } from "./shared/role-owner.js";
import { mappedRoles, mappedRolesReturn, scopeMappingOptions } from "./shared/scope-mappings.js";

const own = {
  type: "object",
  required: ["clientscope_id", "role_names"],
  properties: {
    ...scopeMappingOptions,
    clientscope_id: { ...name, aliases: ["client_scope_id"], description: "The name of the client scope." },
    client_id: { ...name, description: "The client that owns the roles. Omit it for realm roles." },
  },
} as const satisfies Schema;

type Options = Infer<typeof own>;

export const schema = withSharedOptions(own);

export const documentation = adapterDocumentation("clientscope_rolemappings", {
  summary: "Choose the roles that a client scope lets into tokens",
  redirects: ["keycloak_client_scope_rolemappings"],
  description: [
    "Adds the listed roles to a client scope's mappings, or removes them. The scope, the client and the roles must exist.",
    "It takes the options of `community.general.keycloak_clientscope_rolemappings`. The option `scope_mappings` of the module `clientscope` does the same.",
  ],
  examples: `
- name: Let the scope invoices bring the realm role clerk
  realmkit.keycloak.clientscope_rolemappings:
    realm: shop
    clientscope_id: invoices
    role_names: [clerk]
`,
  returns: { end_state: mappedRolesReturn },
});

export default defineAdapter<Options>(schema, {
  whenMissing: { end_state: [] },
  subject: ({ clientscope_id: name }) => ({
    kind: "scope_mapping",
    name,
    title: `Scope mapping of client scope '${name}'`,
  }),

  async plan(context) {
    const { options, view, report } = context;
    const { realm, state, clientscope_id: name, role_names } = options;
    const [scope, owner] = await Promise.all([
      view.clientScopes.find(name),
      findRoleOwner(context, "client_id", options.client_id),
    ]);
    if (!scope) report.missing("clientscope_id", await view.clientScopes.whyMissing(name));
    if (!scope || !owner) return undefined;

    const scope_mappings = asRoleLists(owner, role_names, state);
    const task = new KindTask(
      kind,
      { realm, state: "present", id: scope.id, protocol_mappers_behavior: "subset", scope_mappings },
      { paths: { scope_mappings: "role_names" } },
    );
    const { steps } = await task.plan(context);
    if (state === "present" && role_names.length > 0) await checkAdditions(context, owner);
    const holder = { kind: "clientScopes", id: scope.id } as const;
    return { steps, result: async (run) => ({ end_state: await mappedRoles(context, holder, owner, run) }) };
  },
});

/** Playbooks compare the whole `msg` of these two refusals, so the explanations are only in `errors`. */
async function checkAdditions(
  { options, view, report }: AdapterContext<Options>,
  { client }: RoleOwner,
): Promise<void> {
  const owner = [options.realm, client?.clientId ?? []].flat().join(".");
  const stopWith = (msg: string): void => {
    if (report.mistakes.all.length > 0) throw new Refusal(report.mistakes.all, {}, () => msg);
  };
  if (client?.fullScopeAllowed) {
    const problem = `client '${client.clientId}' has full scope. The option scope_mappings of the module clientscope maps its roles all the same.`;
    report.missing("client_id", problem, "turns full scope off");
    stopWith(`FullScopeAllowed is active for Client '${owner}'`);
  }
  if (report.mistakes.all.length === 0) return;
  for (const role of options.role_names)
    if (!(await view.roles(client?.clientId).willExist(role))) stopWith(`Failed to retrieve role '${owner}.${role}'`);
}
