import { type Address, changeOf } from "./change.js";
import type { CommonOptions } from "./kind.js";
import { NOT_DONE, type Step } from "./step.js";

/** An earlier task may create the subject or its realm in any shape, so check mode cannot promise that nothing changes. */
export function guessedStep({ kind, name }: Address, state: CommonOptions["state"]): Step {
  const isDeletion = state === "absent";
  const before = { state: "as an earlier task leaves it" };
  const change = changeOf({ kind, name }, { before, after: isDeletion ? undefined : { state } });
  return { changes: [change], run: async () => NOT_DONE };
}
