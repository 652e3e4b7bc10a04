import type { Workflow } from "../../lib/keycloak/workflows.js";
import type { Address } from "../../lib/reconcile/change.js";
import { type Risk, widensAccess } from "../../lib/reconcile/risk.js";
import { listedBriefly } from "../../lib/util/wording.js";
import { isActive } from "../../lib/workflows/names.js";
import { type Effect, effectsOf } from "./actions.js";
import type { IncludedRoles } from "./included.js";
import { describeReach, reachesBeyond } from "./reach.js";

export function risksOf(at: Address, before?: Workflow, after?: Workflow, included?: IncludedRoles): Risk[] {
  return [...ofFurtherEffects(at, before, after, included), ...ofEndedEffects(at, before, after)];
}

/** A step counts where it is new, comes sooner, or can reach more people. */
function ofFurtherEffects(at: Address, before?: Workflow, after?: Workflow, included?: IncludedRoles): Risk[] {
  if (!after) return [];
  const known = before && !reachesBeyond(after, before) ? activeEffects(before) : [];
  const reasonFor = (text: string): string => {
    const roles = included?.get(text) ?? [];
    return `It ${text} ${describeReach(after)}${roles.length > 0 ? `, and so gives ${listedBriefly(roles)}` : ""}.`;
  };
  return activeEffects(after)
    .filter(({ text, delay }) => !known.some((other) => other.text === text && other.delay <= delay))
    .flatMap(({ action, text }) => action.risks.map((risk) => ({ risk, at, reason: reasonFor(text) })));
}

/** Without a step that ends access, people keep theirs. */
function ofEndedEffects(at: Address, before?: Workflow, after?: Workflow): Risk[] {
  if (!before) return [];
  const remaining = after ? activeEffects(after) : [];
  return activeEffects(before)
    .filter(({ action, text }) => action.endsAccess && !remaining.some((other) => other.text === text))
    .map(({ text }) => widensAccess(at, `It no longer ${text} ${describeReach(before)}.`));
}

function activeEffects(workflow: Workflow): Effect[] {
  return isActive(workflow) ? effectsOf(workflow) : [];
}
