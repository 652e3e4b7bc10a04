import type { ChangeSummary } from "../task/task.js";
import { concurrently } from "../util/concurrently.js";
import type { Address, Change, Difference } from "./change.js";
import { changeOf } from "./change.js";

/** Notes writes as they happen, so that a step that fails halfway can tell what it left. */
export type Wrote = (...changes: ChangeSummary[]) => void;

/** What `run` gives when the step did not make its `changes` after all. Only what it told `wrote` then counts. */
export const NOT_DONE = Symbol("not done");

/** One change as a person would name it, or several that the server makes in one go. */
export interface Step {
  changes: Change[];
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

/** The step that creates, updates, renames or deletes the record `at`. `oldName` is its name on the server. */
export function recordStep(at: Address, oldName: string | undefined, difference: Difference, run: Step["run"]): Step {
  const newName = difference.after && at.name;
  const addressOf = (name?: string): Address[] => (name === undefined || oldName === newName ? [] : [{ ...at, name }]);
  return { changes: [changeOf(at, difference)], creates: addressOf(newName), deletes: addressOf(oldName), run };
}

/** Describes several steps as one, for a request that does all their work. */
export function joined(steps: Step[]): Omit<Step, "run"> {
  return { changes: steps.flatMap(({ changes }) => changes), creates: steps.flatMap(({ creates = [] }) => creates) };
}
