import type { Actions } from "../../kinds/required-action/kind.js";
import type { Options } from "../../kinds/required-action/schema.js";
import type { Gathered } from "../../lib/reconcile/kind.js";
import type { Results } from "../common/run-task.js";

export const results: Results<Options, Actions, Gathered & Actions> = {
  subject: ({ realm }) => ({ kind: "required_actions", name: realm, title: "The list of required actions" }),
  ofRun: ({ actions }) => ({ end_state: actions }),
  ofGathering: ({ actions }) => ({ end_state: actions }),
};
