import type { Config, Flow, Step } from "../../../lib/flows/model.js";
import { MASK } from "../../../lib/util/masks.js";

/** Whether `stored` has the type and steps of `wanted`, as far as the server's masks let anyone tell. */
export function sameSteps(stored: Flow, wanted: Flow): boolean {
  const sameLength = stored.steps.length === wanted.steps.length;
  return (
    stored.type === wanted.type &&
    sameLength &&
    wanted.steps.every((step, index) => sameStep(stored.steps[index], step))
  );
}

function sameStep(stored: Step | undefined, wanted: Step): boolean {
  return (
    stored?.requirement === wanted.requirement &&
    stored.provider === wanted.provider &&
    bothOrNeither(stored.config, wanted.config, sameConfig) &&
    bothOrNeither(stored.subFlow, wanted.subFlow, sameSubFlow)
  );
}

function sameSubFlow(stored: Flow, wanted: Flow): boolean {
  return stored.alias === wanted.alias && stored.description === wanted.description && sameSteps(stored, wanted);
}

export function sameConfig(stored: Config, wanted: Config): boolean {
  const keys = Object.keys(wanted.values);
  return (
    stored.alias === wanted.alias &&
    Object.keys(stored.values).length === keys.length &&
    keys.every((key) => stored.values[key] === MASK || stored.values[key] === wanted.values[key])
  );
}

function bothOrNeither<T>(one: T | undefined, other: T | undefined, same: (one: T, other: T) => boolean): boolean {
  return one && other ? same(one, other) : one === other;
}
