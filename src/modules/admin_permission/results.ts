import type { Found } from "../../kinds/admin-permission/kind.js";
import { toOptions } from "../../kinds/admin-permission/model.js";
import type { Outcome } from "../../kinds/admin-permission/plan.js";
import type { Options } from "../../kinds/admin-permission/schema.js";
import { countEach, participleOf } from "../../lib/util/wording.js";
import type { Results, Run } from "../common/run-task.js";

export const results: Results<Options, Outcome, Found> = {
  subject: ({ realm }) => ({ kind: "admin_permissions", name: realm, title: titleOf(realm) }),
  ofRun: (outcome, run, { realm, state }) => ({
    msg: messageOf(realm, outcome, run),
    end_state: toOptions(outcome.after),
    ...(state === "present" && { expectations: outcome.expectations }),
  }),
  ofGathering: ({ model }, { realm }) =>
    model ? { end_state: model } : { msg: `${titleOf(realm)} are off`, end_state: {} },
};

function titleOf(realm: string): string {
  return `Admin permissions of realm '${realm}'`;
}

function messageOf(realm: string, { expectations }: Outcome, { changes, tense }: Run): string {
  const done = `${tense("changed")}: ${countEach(changes.map(({ action }) => participleOf(action)))}`;
  const tested = `. Expected decisions: ${countEach(expectations.map(({ status }) => status))}`;
  return `${titleOf(realm)} ${changes.length > 0 ? done : "are up to date"}${expectations.length > 0 ? tested : ""}`;
}
