import type { Found, Outcome, RoleRecords } from "../../kinds/role/kind.js";
import type { Options } from "../../kinds/role/schema.js";
import { withoutUndefined } from "../../lib/util/collections.js";
import { countFates } from "../common/counts.js";
import type { Results } from "../common/run-task.js";

/** A single role has the keys of community.general's module. */
export const results: Results<Options, Outcome, Found> = {
  subject: (options) => ({ kind: "role", name: options.name ?? "(all listed)", title: titleOf(options) }),

  ofRun({ fates, before, after }, run, options) {
    const { name, description, attributes, composite, composites } = options;
    if (name === undefined) return { msg: `${titleOf(options)}: ${countFates(fates, run)}`, end_state: {} };
    return {
      ...(!before && !after && { msg: `${titleOf(options)} does not exist` }),
      proposed: withoutUndefined({ name, description, attributes, composite, composites }),
      existing: stateOf(before),
      end_state: stateOf(after),
    };
  },

  ofGathering: ({ role }, options) => ({
    ...(options.name !== undefined && !role && { msg: `${titleOf(options)} does not exist` }),
    end_state: stateOf(role),
  }),
};

function titleOf({ name, client_id, realm }: Options): string {
  if (name === undefined) return `Roles in realm '${realm}'`;
  return client_id === undefined ? `Role '${name}'` : `Role '${name}' of client '${client_id}'`;
}

function stateOf(role?: RoleRecords): object {
  return role ? { ...role.record, composites: role.compositeRecords ?? [] } : {};
}
