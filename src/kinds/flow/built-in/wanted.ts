// What a stored built-in flow should become: as its own version of Keycloak made it, with the definition's edits.
import { isDeepStrictEqual } from "node:util";
import { isOptional, type Stock } from "./stock.js";
import { counterparts, flowsIn, nameOf, stepsOf, type Tree, type TreeStep } from "./tree.js";

export interface Wanted {
  /** It has the steps of the stored flow. Undefined where the rest would mean something else without what is `unmet`. */
  flow?: Tree;
  /** What cannot be done in place, such as `it adds auth-otp-form`. */
  unmet: string[];
}

type Twins = Map<TreeStep, TreeStep>;

/** Without `given`, the flow goes back to how it was made. */
export function wantedFlow(stored: Tree, given: Tree | undefined, stock: Stock): Wanted {
  const made = stock.like(stored) ?? stored;
  const source = given ?? made;
  const madeAsSource = given ? stock.like(given) : made;
  const usual = madeAsSource ? counterparts(source, madeAsSource) : new Map<TreeStep, TreeStep>();
  const mayLack = (step: TreeStep | undefined): boolean => step !== undefined && isOptional(step);

  const ofStored = counterparts(stored, made);
  const removed = unmatched(stored, source).filter(({ step }) => !mayLack(ofStored.get(step)));
  const added = unmatched(source, stored).filter(({ step }) => !mayLack(usual.get(step)) || isEdited(step, usual));
  const unmet = [
    ...added.map(({ step }) => `this realm's lacks ${nameOf(step)}`),
    ...removed.map(({ step }) => `this realm's also has ${nameOf(step)}`),
  ];
  // A step may take the place of one that is disabled beside it. Half of that would let people in, or lock them out.
  const mayStandIn = ({ step, parent }: Placed): boolean =>
    !mayLack(usual.get(step)) ||
    parent.steps.some((other) => other !== step && other.requirement !== usual.get(other)?.requirement);
  const isEnabled = ({ step }: Placed): boolean => step.requirement !== "DISABLED";
  if (removed.some(isEnabled) || added.filter(isEnabled).some(mayStandIn)) return { unmet };

  const asMade = overlaid(stored, made, undefined, new Map());
  return { flow: given ? overlaid(asMade, given, madeAsSource, usual) : asMade, unmet };
}

interface Placed {
  step: TreeStep;
  parent: Tree;
}

/** The outermost steps of `one` that `other` lacks. */
function unmatched(one: Tree, other: Tree): Placed[] {
  const twins = counterparts(one, other);
  const parents = [one, ...[...twins.keys()].flatMap(({ subFlow }) => subFlow ?? [])];
  return parents.flatMap((parent) => parent.steps.flatMap((step) => (twins.has(step) ? [] : { step, parent })));
}

/** Whether the step, or one in it, has another requirement, config or order than `usual` has for it. */
function isEdited(step: TreeStep, usual: Twins): boolean {
  const differs = (one: TreeStep): boolean =>
    one.requirement !== usual.get(one)?.requirement || !isDeepStrictEqual(one.config, usual.get(one)?.config);
  const isReordered = ({ steps }: Tree): boolean => !isAscending(steps.map((one) => Number(usual.get(one)?.priority)));
  const { subFlow } = step;
  return (
    differs(step) || (subFlow !== undefined && (stepsOf(subFlow).some(differs) || flowsIn(subFlow).some(isReordered)))
  );
}

/**
 * `base` with the settings and order of `source`. What `source` only has from its version of Keycloak, which made it as
 * `made`, does not count. The steps of an edited sub-flow all count, since they work together.
 */
function overlaid(base: Tree, source: Tree, made: Tree | undefined, usual: Twins, counts = true): Tree {
  const twins = counterparts(source, base);
  const shared = source.steps.flatMap((step) => {
    const twin = twins.get(step);
    if (!twin) return [];
    const isTaken = step.subFlow ? isEdited(step, usual) : counts;
    const subFlow =
      twin.subFlow && step.subFlow && overlaid(twin.subFlow, step.subFlow, usual.get(step)?.subFlow, usual, isTaken);
    return {
      ...twin,
      ...(isTaken && { requirement: step.requirement, config: step.config }),
      subFlow,
      priority: step.priority,
    };
  });
  const hasOwnPriorities = shared.length === base.steps.length && isAscending(shared.map(({ priority }) => priority));
  // The steps that `source` lacks keep their places.
  const positions = new Set(shared.map(({ position }) => position));
  const steps = hasOwnPriorities
    ? shared
    : base.steps.map((step) => ({
        ...((positions.has(step.position) && shared.shift()) || step),
        priority: step.priority,
      }));
  const label = (key: "alias" | "description"): string => (source[key] === made?.[key] ? base : source)[key];
  return { ...base, alias: label("alias"), description: label("description"), steps };
}

function isAscending(numbers: number[]): boolean {
  return numbers.every((number, index) => number > (numbers[index - 1] ?? Number.NEGATIVE_INFINITY));
}
