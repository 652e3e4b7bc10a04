// The single writes that turn a stored built-in flow into the wanted one, and an order for them.
import { isDeepStrictEqual } from "node:util";
import { type Config, referredSubFlow } from "../../../lib/flows/model.js";
import { innerNames, nameKey } from "../flow/names.js";
import { flowsIn, mapSteps, stepsOf, type Tree, type TreeStep } from "./tree.js";

/** `position` is that of the step in the stored flow. */
export type Edit = { position: number } & (
  | { do: "place"; requirement: string; priority: number }
  | { do: "configure"; config?: Config }
  | { do: "label"; alias: string; description: string }
);

export function editsBetween(stored: Tree, wanted: Tree): Edit[] {
  const before = stepsOf(stored);
  return flowsIn(wanted).flatMap(({ steps }) => {
    // Priorities only give the order, so they stay as they are while that is right.
    const isInOrder = steps.every(({ position }, index) => position > (steps[index - 1]?.position ?? -1));
    let last = Number.NEGATIVE_INFINITY;
    return steps.flatMap((step): Edit[] => {
      const { position, requirement, config, subFlow } = step;
      const old = before[position] ?? step;
      const priority = isInOrder ? old.priority : Math.max(step.priority, last + 1);
      last = priority;
      const edits: Edit[] = [];
      if (!isDeepStrictEqual(config, old.config)) edits.push({ do: "configure", position, config });
      if (requirement !== old.requirement || priority !== old.priority)
        edits.push({ do: "place", position, requirement, priority });
      if (subFlow && (subFlow.alias !== old.subFlow?.alias || subFlow.description !== old.subFlow.description))
        edits.push({ do: "label", position, alias: subFlow.alias, description: subFlow.description });
      return edits;
    });
  });
}

export function afterEdit(flow: Tree, edit: Edit): Tree {
  const change = (step: TreeStep): TreeStep => {
    if (edit.do === "place") return { ...step, requirement: edit.requirement, priority: edit.priority };
    if (edit.do === "configure") return { ...step, config: edit.config };
    return { ...step, subFlow: step.subFlow && { ...step.subFlow, alias: edit.alias, description: edit.description } };
  };
  const changed = mapSteps(flow, (step) => (step.position === edit.position ? change(step) : step));
  for (const { steps } of flowsIn(changed)) steps.sort((one, other) => one.priority - other.priority);
  return changed;
}

/**
 * An order in which logins find the old flow until one write, and the new flow from then on. The other writes touch
 * only what is disabled at their time, or what no login reads. So no state lets in, or locks out, anyone whom neither
 * flow does, whatever its providers do. Undefined if there is no such order.
 */
export function seamlessOrder(stored: Tree, edits: Edit[]): Edit[] | undefined {
  const final = asLoginsFindIt(edits.reduce(afterEdit, stored));
  return inOrder(stored, edits, [
    (before, after) => asLoginsFindIt(after) === asLoginsFindIt(before),
    (_before, after) => asLoginsFindIt(after) === final,
  ]);
}

/** For a flow that no login uses meanwhile. Undefined if aliases change places. */
export function anyOrder(stored: Tree, edits: Edit[]): Edit[] | undefined {
  return inOrder(stored, edits, [() => true]);
}

/** Takes, each time, an edit that the earliest of `rules` allows, and whose alias is free by then. */
function inOrder(flow: Tree, edits: Edit[], rules: ((before: Tree, after: Tree) => boolean)[]): Edit[] | undefined {
  if (edits.length === 0) return [];
  const possible = edits.filter((edit) => repeatedAliases(afterEdit(flow, edit)) <= repeatedAliases(flow));
  const [next] = rules.flatMap((allows) => possible.find((edit) => allows(flow, afterEdit(flow, edit))) ?? []);
  const others = edits.filter((edit) => edit !== next);
  const rest = next && inOrder(afterEdit(flow, next), others, rules);
  return rest && [next, ...rest];
}

function repeatedAliases(flow: Tree): number {
  const names = innerNames(flow).map(nameKey);
  return names.length - new Set(names).size;
}

/** All that can decide a login. Steps of equal priority are marked, since the server may take them in any order. */
function asLoginsFindIt(flow: Tree): string {
  const referred = stepsOf(flow).map(referredSubFlow);
  const outline = ({ steps }: Tree): unknown[] =>
    steps
      .filter(({ requirement }) => requirement !== "DISABLED")
      .map(({ position, priority, requirement, config, subFlow }, index, enabled) => [
        position,
        priority === enabled[index - 1]?.priority,
        requirement,
        config && Object.entries(config.values).sort(),
        subFlow && [referred.includes(subFlow.alias) && subFlow.alias, outline(subFlow)],
      ]);
  return JSON.stringify(outline(flow));
}
