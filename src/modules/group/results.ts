import type { Found, Outcome } from "../../kinds/group/kind.js";
import type { Options } from "../../kinds/group/schema.js";
import { countFates } from "../common/counts.js";
import type { Results } from "../common/run-task.js";

export const results: Results<Options, Outcome, Found> = {
  subject: (options) => ({ kind: "group", name: nameOf(options) ?? "(all listed)", title: titleOf(options) }),

  ofRun({ fates, after }, run, options) {
    const end_state = after ?? {};
    const isList = options.groups || (options.sub_groups && after);
    if (isList) return { msg: `${titleOf(options)}: ${countFates(fates, run)}`, end_state };
    return { ...(!after && run.changes.length === 0 && { msg: `${titleOf(options)} does not exist` }), end_state };
  },

  ofGathering: ({ group }, options) => ({
    ...(nameOf(options) !== undefined && !group && { msg: `${titleOf(options)} does not exist` }),
    end_state: group ?? {},
  }),
};

function nameOf({ path, name, id }: Options): string | undefined {
  return path ?? name ?? id;
}

function titleOf(options: Options): string {
  const name = nameOf(options);
  return name === undefined ? `Groups in realm '${options.realm}'` : `Group '${name}'`;
}
