import type { Found, Outcome } from "../../kinds/client-scope/kind.js";
import { type Options, table } from "../../kinds/client-scope/schema.js";
import type { Result, Results } from "../common/run-task.js";

export const results: Results<Options, Outcome, Found> = {
  subject,
  ofRun: ({ before, after }, _run, options) => (before || after ? { end_state: after ?? {} } : missing(options)),
  ofGathering: ({ scope }, options) => (scope ? { end_state: scope } : missing(options)),
};

function subject(options: Options): { kind: string; name: string; title: string } {
  const name = table.declared(options).name ?? options.id ?? "";
  return { kind: "client scope", name, title: `Client scope '${name}'` };
}

function missing(options: Options): Result {
  return { msg: `${subject(options).title} does not exist`, end_state: {} };
}
