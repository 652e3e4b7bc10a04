// Asks the module's model about declared steps, without a server.

import { desiredFlow } from "../../src/kinds/flow/flow/desired.js";
import { whyUnmet } from "../../src/kinds/flow/review/expect.js";
import { findSlips } from "../../src/kinds/flow/review/review.js";
import { toTree } from "../../src/lib/flows/walk/tree.js";
import { Report } from "../../src/lib/task/report.js";
import { Task } from "../../src/lib/task/task.js";

export function treeOf(steps, providerId = "basic-flow") {
  const withType = (step) => ({
    subFlowType: "basic-flow",
    ...step,
    authenticationExecutions: step.authenticationExecutions?.map(withType),
  });
  const options = { alias: "flow", providerId, authenticationExecutions: steps.map(withType) };
  return toTree(desiredFlow({ options, report: new Report(new Task(true)) }, undefined));
}

/** The warnings for a flow that is bound to the realm's `slot`, or with `null` to nothing. */
export function slipsOf(steps, slot = "browser", type = undefined) {
  const bindings = slot ? [{ kind: "realm", holder: "realm", slot }] : [];
  const subject = { root: treeOf(steps, type), bindings, settings: new Map(), danglingNames: [] };
  return findSlips(subject).map(({ problem }) => problem);
}

export function unmet(steps, expectation, scenario = {}) {
  return whyUnmet(treeOf(steps), expectation, { purpose: "browser", aids: ["session", "hint"], ...scenario });
}
