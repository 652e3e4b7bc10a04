import type { Step } from "./step.js";

/** Describes several steps as one, for a request that does all their work. */
export function joined(steps: Step[]): Omit<Step, "run"> {
  return {
    changes: steps.flatMap(({ changes }) => changes),
    diff: steps.flatMap(({ diff = [] }) => diff),
    creates: steps.flatMap(({ creates = [] }) => creates),
  };
}
