import type { Infer, Schema } from "../../lib/schema/schema.js";
import { withSharedOptions } from "../common/connection-options.js";
import { defineAdapter } from "./shared/define.js";
import { adapterDocumentation } from "./shared/documentation.js";
import { checkGroupMapping, groupMappingOptions, groupSubject, planGroupRoles } from "./shared/group-mappings.js";
import { EffectiveRoles, findRoleNames, roleClientOptions } from "./shared/role-mappings.js";
import { findRoleOwner } from "./shared/role-owner.js";

const own = { type: "object", properties: { ...groupMappingOptions, ...roleClientOptions } } as const satisfies Schema;

export const schema = withSharedOptions(own);

const roleList = { type: "list", elements: "dict", returned: "on success" } as const;

export const documentation = adapterDocumentation("client_rolemapping", {
  summary: "Give a client's roles to a group, or take them away",
  description: [
    "Adds or removes the listed roles of one client. The group, the client and the roles must exist.",
    "It takes the options of `community.general.keycloak_client_rolemapping`. The module `group` does the same and more.",
  ],
  examples: `
- name: Let the finance team approve invoices
  realmkit.keycloak.client_rolemapping:
    realm: shop
    group_name: finance
    parents:
      - name: staff
    client_id: billing
    roles:
      - name: approver
`,
  returns: {
    existing: {
      ...roleList,
      description: "The group's roles of that client before the task, inherited ones included.",
    },
    proposed: { ...roleList, description: "The same as `end_state`." },
    end_state: { ...roleList, description: "As `existing`, after the task." },
  },
});

export default defineAdapter<Infer<typeof own>>(schema, {
  whenMissing: { existing: [], proposed: [], end_state: [] },
  subject: groupSubject,

  check(options, report) {
    checkGroupMapping(options, report);
    if ((options.cid ?? options.client_id) === undefined) report.refuse("client_id", "required, unless cid is given.");
  },

  async plan(context) {
    const owner = await findRoleOwner(context, "client_id", context.options.client_id, context.options.cid);
    const names = owner && (await findRoleNames(context, owner));
    // Even without roles, so that a mistyped group is told of with the other mistakes.
    const { steps, groupId } = await planGroupRoles(context, owner ?? {}, names ?? []);
    if (!owner || !names || !groupId) return undefined;

    const effective = new EffectiveRoles(context, "groups", groupId, owner.client);
    const existing = await effective.read();
    return {
      steps,
      async result(run) {
        const after = await effective.after(existing, names, run);
        return { existing, proposed: after, end_state: after };
      },
    };
  },
});
