// Slips that show in how the steps of one flow or sub-flow stand together.

import type { Finding } from "../../../lib/flows/finding.js";
import { behaviourOf } from "../../../lib/flows/walk/providers.js";
import { enabledNodesOf, isConditionalSubFlow, type Node, nameOf } from "../../../lib/flows/walk/tree.js";

export function findLayoutSlips(root: Node): Finding[] {
  return enabledNodesOf(root).flatMap((node) =>
    [ignoredSteps, strayConditions, missingCondition, missingSteps, conditionalStep, lateCookie].flatMap((rule) => {
      const problem = rule(node);
      return problem ? { node, path: node.path, problem } : [];
    }),
  );
}

function list(nodes: Node[]): string {
  return nodes.map(nameOf).join(" and ");
}

function ignoredSteps(node: Node): string | undefined {
  const { ignored, required, step } = node;
  if (ignored.length === 0) return undefined;
  const fact = `${list(ignored)} can never run`;
  if (step.subFlow?.type === "client-flow")
    return `${fact}: a client-flow runs its first REQUIRED step alone, or else its ALTERNATIVE ones. Make them all ALTERNATIVE.`;
  const beside = required.slice(0, 1).map((other) => `${other.step.requirement} ${nameOf(other)}`);
  return `${fact}: ${nameOf(node)} also has the ${beside}, and Keycloak then ignores its ALTERNATIVE steps. Move those into a REQUIRED sub-flow of their own, or the others into an ALTERNATIVE one.`;
}

function strayConditions(node: Node): string | undefined {
  if (node.conditions.length === 0 || isConditionalSubFlow(node)) return undefined;
  const remedy = node.parent
    ? "Make the sub-flow CONDITIONAL"
    : "Move it, with the steps that it guards, into a CONDITIONAL sub-flow";
  return `Keycloak ignores ${list(node.conditions)}, since ${nameOf(node)} is not CONDITIONAL: the steps beside it apply to everyone. ${remedy}.`;
}

function missingCondition(node: Node): string | undefined {
  if (!isConditionalSubFlow(node) || node.conditions.length > 0) return undefined;
  const steps = [...node.required, ...node.alternatives];
  const loss = steps.length > 0 ? `, and ${list(steps)} with it` : "";
  return `${nameOf(node)} is CONDITIONAL but has no enabled condition, so it is always skipped${loss}. Add a condition to it, such as conditional-user-configured, or make it REQUIRED.`;
}

function missingSteps(node: Node): string | undefined {
  const { step, parent, required, alternatives, conditions } = node;
  if (step.subFlow?.type !== "basic-flow" || !parent || required.length + alternatives.length > 0) return undefined;
  if (step.requirement === "ALTERNATIVE" || (isConditionalSubFlow(node) && conditions.length === 0)) return undefined;
  return `${nameOf(node)} has no enabled step${conditions.length > 0 ? " beside its conditions" : ""}, so it fails every login that enters it. Put the steps into it, or make it DISABLED.`;
}

function conditionalStep(node: Node): string | undefined {
  const { step, parent, isCondition } = node;
  if (step.requirement !== "CONDITIONAL" || step.subFlow || isCondition || !parent?.required.includes(node))
    return undefined;
  const { credential } = behaviourOf(step);
  const lockOut = credential ? `, and a user who has no ${credential} cannot log in` : "";
  return `only a sub-flow can be CONDITIONAL: everyone must pass ${nameOf(node)}${lockOut}. Make it REQUIRED, in a CONDITIONAL sub-flow with a condition such as conditional-user-configured.`;
}

function lateCookie(node: Node): string | undefined {
  const alternatives = node.step.provider === "auth-cookie" ? (node.parent?.alternatives ?? []) : [];
  const earlier = alternatives.slice(0, Math.max(0, alternatives.indexOf(node)));
  const form = earlier.find(startsWithLoginForm);
  if (!form || earlier.some(({ step }) => step.provider === "auth-cookie")) return undefined;
  return `${nameOf(form)} shows its form before auth-cookie is tried, which ends single sign-on. Put auth-cookie first.`;
}

function startsWithLoginForm({ step, required, alternatives }: Node): boolean {
  const first = required[0] ?? alternatives[0];
  if (first) return !isConditionalSubFlow(first) && startsWithLoginForm(first);
  return step.provider?.startsWith("auth-username-") === true;
}
