// What the two adapters that give roles to a group have in common.

import { kind, type Outcome } from "../../../kinds/group/kind.js";
import { schema as ofKind } from "../../../kinds/group/schema.js";
import type { Plan } from "../../../lib/reconcile/kind.js";
import { name } from "../../../lib/schema/common.js";
import type { Infer, Schema } from "../../../lib/schema/schema.js";
import type { Report } from "../../../lib/task/report.js";
import type { Subject } from "../../common/run-task.js";
import type { AdapterContext } from "./define.js";
import { KindTask, type Translation } from "./kind-task.js";
import { checkRoles, mappingOptions } from "./role-mappings.js";
import { asRoleLists, type RoleOwner } from "./role-owner.js";

export const groupMappingOptions = {
  ...mappingOptions,
  group_name: { ...name, description: "The own name of the group that gets the roles." },
  parents: {
    ...ofKind.properties.parents,
    description: "For a subgroup: its ancestors from the top down, each a name or a map.",
  },
  gid: { ...name, description: "The group's id. It wins over `group_name` and `parents`." },
} as const satisfies Record<string, Schema>;

type Options = Infer<{ properties: typeof groupMappingOptions }>;

const translation: Translation = {
  paths: { id: "gid", name: "group_name", parents: "parents", realm_roles: "roles", client_roles: "roles" },
  reword: (text) => text.replace(" The server chooses the id of a new group.", ""),
};

export function groupSubject({ gid, group_name }: Options): Subject {
  const name = gid ?? group_name ?? "";
  return { kind: "role_mapping", name, title: `Role mapping of group '${name}'` };
}

export function checkGroupMapping(options: Options, report: Report): void {
  if ((options.gid ?? options.group_name) === undefined) report.refuse("group_name", "required, unless gid is given.");
  checkRoles(options, report);
}

/** `groupId` is undefined once the kind has reported that the group is missing. */
export async function planGroupRoles(
  context: AdapterContext<Options>,
  owner: RoleOwner,
  names: string[],
): Promise<Plan<Outcome> & { groupId?: string }> {
  const { realm, state, gid, group_name, parents } = context.options;
  // Beside an id, the kind would take a name as the group's new one.
  const group = gid === undefined ? { name: group_name, parents } : { id: gid };
  const options = { realm, state: "present", must_exist: true, ...group, ...asRoleLists(owner, names, state) } as const;
  const plan = await new KindTask(kind, options, translation).plan(context);
  return { ...plan, groupId: plan.outcome({ applied: false }).after?.id };
}
