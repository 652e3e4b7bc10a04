import type { Outcome, Stored } from "../../kinds/workflow/kind.js";
import { describeReach } from "../../kinds/workflow/reach.js";
import { withoutSecrets } from "../../kinds/workflow/record.js";
import type { Options } from "../../kinds/workflow/schema.js";
import type { Workflow } from "../../lib/keycloak/workflows.js";
import type { Gathered } from "../../lib/reconcile/kind.js";
import { MASK } from "../../lib/util/masks.js";
import type { Result, Results } from "../common/run-task.js";

export const results: Results<Options, Outcome, Gathered & Stored> = {
  subject: ({ name }) => ({ kind: "workflow", name, title: `Workflow '${name}'` }),
  ofRun: ({ before, after }, _run, options) => (before || after ? endState(after) : missing(options)),
  ofGathering: ({ workflow, secrets = [] }, options) => ({
    ...(workflow ? endState(workflow) : missing(options)),
    secrets,
  }),
};

function endState(workflow?: Workflow): Result {
  return workflow ? { end_state: withoutSecrets(workflow, MASK), reaches: describeReach(workflow) } : { end_state: {} };
}

function missing({ name }: Options): Result {
  return { msg: `Workflow '${name}' does not exist`, end_state: {} };
}
