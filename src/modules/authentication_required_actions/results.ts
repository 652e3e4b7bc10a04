import type { Actions } from "../../kinds/required-action/kind.js";
import { type Options, table } from "../../kinds/required-action/schema.js";
import type { Gathered } from "../../lib/reconcile/kind.js";
import { MASK } from "../../lib/util/masks.js";
import type { Result, Results } from "../common/run-task.js";

export const results: Results<Options, Actions, Gathered & Actions> = {
  subject: ({ realm }) => ({ kind: "required_actions", name: realm, title: "The list of required actions" }),
  ofRun: endState,
  ofGathering: endState,
};

function endState({ actions }: Actions): Result {
  return { end_state: actions.map((action) => table.withoutSecrets(action, MASK)) };
}
