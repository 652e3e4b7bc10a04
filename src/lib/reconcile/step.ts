import type { ChangeSummary } from "../task/task.js";
import { concurrently } from "../util/concurrently.js";
import type { Address } from "./change.js";
import { actionBetween, type Change } from "./change.js";
import type { Difference } from "./diff.js";

/** Notes writes as they happen, so that a step that fails halfway can tell what it left. */
export type Wrote = (...changes: ChangeSummary[]) => void;

/** What `run` gives when the step did not make its `changes` after all. Only what it told `wrote` then counts. */
export const NOT_DONE = Symbol("not done");

/** What the result says of a step. */
export type Description = Required<Pick<Step, "changes" | "diff">>;

/** One change as a person would name it, or several that the server makes in one go. */
export interface Step {
  changes: (Change | ChangeSummary)[];
  /** For the changes that do not hold their own values yet. */
  diff?: Difference[];
  /** What later steps may refer to, and what they may no longer. */
  creates?: Address[];
  deletes?: Address[];
  /** What the lookups must read again afterwards. */
  updates?: Address[];
  run(wrote: Wrote): Promise<unknown>;
}

/** Lanes that do not depend on each other run side by side, each with its steps in order. */
export interface Batch {
  lanes: Step[][];
  concurrency?: number;
}

export type Work = Step | Batch;

export function stepsOf(work: readonly Work[]): Step[] {
  return work.flatMap((one) => ("lanes" in one ? one.lanes.flat() : one));
}

/** Calls `perform` for each step when its turn comes. A failure starts no further lane. */
export async function inTurn(work: readonly Work[], perform: (step: Step) => Promise<void>): Promise<void> {
  for (const one of work) {
    if ("lanes" in one) await concurrently(one.lanes, (lane) => inTurn(lane, perform), one.concurrency);
    else await perform(one);
  }
}

/** The step that creates, updates, renames or deletes one named record. A record that is not there has no name. */
export function recordStep(
  kind: string,
  nameBefore: string | undefined,
  nameAfter: string | undefined,
  difference: Difference,
  run: Step["run"],
): Step {
  const referenceTo = (name?: string): Address[] =>
    name === undefined || nameBefore === nameAfter ? [] : [{ kind, name }];
  const change = { action: actionBetween(nameBefore, nameAfter), kind, name: nameAfter ?? nameBefore ?? "" };
  return {
    changes: [change],
    diff: [difference],
    creates: referenceTo(nameAfter),
    deletes: referenceTo(nameBefore),
    run,
  };
}
