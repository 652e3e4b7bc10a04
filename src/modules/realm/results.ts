import { type Settings, table } from "../../kinds/realm/fields.js";
import type { Found, Outcome } from "../../kinds/realm/kind.js";
import type { Options } from "../../kinds/realm/schema.js";
import { MASK } from "../../lib/util/masks.js";
import { counted } from "../../lib/util/wording.js";
import { recordResults } from "../common/record-results.js";
import type { Results } from "../common/run-task.js";

const ofRecord = recordResults<Options, Settings>(
  ({ realm }) => ({ kind: "realm", name: realm, title: `Realm '${realm}'` }),
  (settings) => table.withoutSecrets(settings, MASK),
);

export const results: Results<Options, Outcome, Found> = {
  ...ofRecord,
  ofRun: ({ lost, ...outcome }, run, options) => ({
    ...ofRecord.ofRun(outcome, run, options),
    ...(lost && { msg: `${run.msg}, with ${howMany(lost.users, "user")} and ${howMany(lost.clients, "client")}` }),
  }),
  ofGathering: (found, options) => ({ ...ofRecord.ofGathering(found, options), secrets: undefined }),
};

function howMany(count: number | undefined, noun: string): string {
  return count === undefined ? `an unknown number of ${noun}s` : counted(count, noun);
}
