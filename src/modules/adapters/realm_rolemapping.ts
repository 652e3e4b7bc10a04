import type { Infer, Schema } from "../../lib/schema/schema.js";
import { sortedSet } from "../../lib/util/collections.js";
import { withSharedOptions } from "../common/connection-options.js";
import { defineAdapter } from "./shared/define.js";
import { adapterDocumentation } from "./shared/documentation.js";
import { checkGroupMapping, groupMappingOptions, groupSubject, planGroupRoles } from "./shared/group-mappings.js";
import { findRoleNames } from "./shared/role-mappings.js";

const own = { type: "object", properties: groupMappingOptions } as const satisfies Schema;

export const schema = withSharedOptions(own);

const nameList = { type: "list", elements: "str", returned: "on success" } as const;

export const documentation = adapterDocumentation("realm_rolemapping", {
  summary: "Give realm roles to a group, or take them away",
  description: [
    "Adds or removes the listed realm roles. The group and the roles must exist.",
    "It takes the options of `community.general.keycloak_realm_rolemapping`. The module `group` does the same and more.",
  ],
  examples: `
- name: Make all staff clerks
  realmkit.keycloak.realm_rolemapping:
    realm: shop
    group_name: staff
    roles:
      - name: clerk
`,
  returns: {
    existing: { ...nameList, description: "The names of the realm roles that the group itself had before the task." },
    proposed: { ...nameList, description: "The same as `end_state`." },
    end_state: { ...nameList, description: "As `existing`, after the task." },
  },
});

export default defineAdapter<Infer<typeof own>>(schema, {
  whenMissing: { existing: [], proposed: [], end_state: [] },
  subject: groupSubject,
  check: checkGroupMapping,

  async plan(context) {
    const names = await findRoleNames(context, {});
    // Even without roles, so that a mistyped group is told of with the other mistakes.
    const { steps, outcome, groupId } = await planGroupRoles(context, {}, names ?? []);
    if (!names || !groupId) return undefined;

    const existing = sortedSet((await context.api.groups.byId(groupId)).realmRoles ?? []);
    return {
      steps,
      result(run) {
        const after = sortedSet(outcome(run).after?.realmRoles ?? []);
        return { existing, proposed: after, end_state: after };
      },
    };
  },
});
