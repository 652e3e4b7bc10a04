import type { Found, Outcome } from "../../kinds/organization/kind.js";
import type { Options } from "../../kinds/organization/schema.js";
import { countFates } from "../common/counts.js";
import type { Results } from "../common/run-task.js";

export const results: Results<Options, Outcome, Found> = {
  subject: (options) => ({ kind: "organization", name: nameOf(options) ?? "(all listed)", title: titleOf(options) }),

  ofRun({ fates, after }, run, options) {
    const end_state = after ?? {};
    if (options.organizations) return { msg: `${titleOf(options)}: ${countFates(fates, run)}`, end_state };
    return { ...(!after && run.changes.length === 0 && { msg: `${titleOf(options)} does not exist` }), end_state };
  },

  ofGathering: ({ organization }, options) => ({
    ...(nameOf(options) !== undefined && !organization && { msg: `${titleOf(options)} does not exist` }),
    end_state: organization ?? {},
  }),
};

function nameOf({ name, alias }: Options): string | undefined {
  return name ?? alias;
}

function titleOf(options: Options): string {
  const name = nameOf(options);
  return name === undefined ? `Organizations in realm '${options.realm}'` : `Organization '${name}'`;
}
