import type { Found } from "../../kinds/authorization/kind.js";
import { toOptions } from "../../kinds/authorization/model/objects.js";
import type { Outcome } from "../../kinds/authorization/plan.js";
import type { Options } from "../../kinds/authorization/schema.js";
import { countEach, participleOf } from "../../lib/util/wording.js";
import type { Results, Run } from "../common/run-task.js";

export const results: Results<Options, Outcome, Found> = {
  subject: ({ client_id }) => ({ kind: "authorization", name: client_id, title: titleOf(client_id) }),
  ofRun: (outcome, run, { client_id, state }) => ({
    msg: messageOf(client_id, outcome, run),
    end_state: outcome.after ? toOptions(outcome.after) : {},
    ...(state === "present" && { expectations: outcome.expectations }),
  }),
  ofGathering: ({ model }, { client_id }) =>
    model ? { end_state: model } : { msg: `${titleOf(client_id)} is off`, end_state: {} },
};

function titleOf(clientId: string): string {
  return `Authorization of client '${clientId}'`;
}

function messageOf(clientId: string, { client, after, expectations }: Outcome, { changes, tense, msg }: Run): string {
  if (!after && !client) return `Client '${clientId}' does not exist`;
  if (!after) return `${titleOf(clientId)} ${changes.length > 0 ? tense("turned off") : "is off"}`;
  const done = `${titleOf(clientId)} ${tense("changed")}: ${countEach(changes.map(({ action }) => participleOf(action)))}`;
  const tested = `. Expected decisions: ${countEach(expectations.map(({ status }) => status))}`;
  return (changes.length > 0 ? done : msg) + (expectations.length > 0 ? tested : "");
}
