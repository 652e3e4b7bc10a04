import type { CommonOptions, Gathered } from "../../lib/reconcile/kind.js";
import type { Results } from "./run-task.js";

/** The keys that playbooks written for community.general read. `show` gives a record in the server's words, without secrets. */
export function recordResults<Options extends CommonOptions, Rec>(
  subject: Results<Options, unknown, unknown>["subject"],
  show: (record: Rec) => object,
): Results<Options, { declared?: Rec; before?: Rec; after?: Rec }, Gathered & { stored?: Rec }> {
  const shown = (record?: Rec): object => (record ? show(record) : {});
  const whereMissing = (record: Rec | undefined, options: Options): { msg?: string } =>
    record ? {} : { msg: `${subject(options).title} does not exist` };
  return {
    subject,
    ofRun: ({ declared, before, after }, { unverified }, options) => ({
      proposed: shown(declared),
      existing: shown(before),
      end_state: shown(after),
      ...(options.state === "absent" ? whereMissing(before, options) : { unverified }),
    }),
    ofGathering: ({ stored, secrets = [] }, options) => ({
      ...whereMissing(stored, options),
      end_state: shown(stored),
      secrets,
    }),
  };
}
