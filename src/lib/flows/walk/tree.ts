import type { Flow, Step } from "../model.js";
import { isStock } from "./providers.js";

/** A step in its place. For a flow or sub-flow, it has the steps sorted as the server sorts them before it runs any. */
export interface Node {
  step: Step;
  /** The option path, which is empty for the flow itself. */
  path: string;
  /** Counts the steps depth first. `end` is the position after the step and all that is in it. */
  position: number;
  end: number;
  parent?: Node;
  isCondition: boolean;
  children: Node[];
  /** The enabled conditions, which count only in a CONDITIONAL sub-flow. */
  conditions: Node[];
  /** All of these must pass, in order. */
  required: Node[];
  /** One of these must pass. */
  alternatives: Node[];
  /** Enabled, but passed over because of what stands beside them. */
  ignored: Node[];
}

export function toTree(flow: Flow): Node {
  let count = 0;
  const toNode = (step: Step, path: string, parent?: Node): Node => {
    const isCondition = parent !== undefined && isConditionIn(parent.step, step);
    const lists = { children: [], conditions: [], required: [], alternatives: [], ignored: [] };
    const node: Node = { step, path, position: count++, end: 0, parent, isCondition, ...lists };
    node.children = (step.subFlow?.steps ?? []).map((child, index) =>
      toNode(child, `${path === "" ? "" : `${path}.`}authenticationExecutions[${index}]`, node),
    );
    return Object.assign(node, { end: count }, sortChildren(node));
  };
  return toNode({ requirement: "REQUIRED", subFlow: flow }, "");
}

function sortChildren({ step, children }: Node): Partial<Node> {
  const enabled = children.filter(isEnabled);
  const steps = enabled.filter(({ isCondition }) => !isCondition);
  const marked = (...requirements: string[]): Node[] =>
    steps.filter((child) => requirements.includes(child.step.requirement));
  const type = step.subFlow?.type;
  if (type === "form-flow") return { required: steps };
  const required = type === "client-flow" ? marked("REQUIRED").slice(0, 1) : marked("REQUIRED", "CONDITIONAL");
  const alternatives = required.length > 0 ? [] : marked("ALTERNATIVE");
  const running = new Set([...required, ...alternatives]);
  const conditions = enabled.filter(({ isCondition }) => isCondition);
  return { conditions, required, alternatives, ignored: steps.filter((child) => !running.has(child)) };
}

/**
 * The server does not tell whether a custom provider is a condition. In a CONDITIONAL sub-flow it is taken for one if
 * its name says so, or if it stands where conditions do: REQUIRED, and before a step.
 */
function isConditionIn(parent: Step, step: Step): boolean {
  const { provider = "", subFlow, requirement } = step;
  if (subFlow || isStock(provider)) return false;
  if (provider.startsWith("conditional-")) return true;
  if (parent.requirement !== "CONDITIONAL") return false;
  const siblings = parent.subFlow?.steps ?? [];
  const isStep = (other: Step): boolean => other.requirement !== "DISABLED" && !/condition/i.test(other.provider ?? "");
  return (
    /condition/i.test(provider) ||
    (requirement === "REQUIRED" && siblings.slice(siblings.indexOf(step) + 1).some(isStep))
  );
}

export function isEnabled({ step }: Node): boolean {
  return step.requirement !== "DISABLED";
}

export function isConditionalSubFlow({ step }: Node): boolean {
  return step.requirement === "CONDITIONAL" && step.subFlow !== undefined;
}

/** The node and all below it, depth first. */
export function nodesOf(node: Node): Node[] {
  return [node, ...node.children.flatMap(nodesOf)];
}

/** The same, without what is DISABLED or in a DISABLED sub-flow. */
export function enabledNodesOf(node: Node): Node[] {
  return [node, ...node.children.filter(isEnabled).flatMap(enabledNodesOf)];
}

/** For a message: `sub-flow 'forms'`, `auth-cookie` or `conditional-user-role 'admins'`. */
export function nameOf({ step: { subFlow, provider, config }, parent }: Node): string {
  if (subFlow) return `${parent ? "sub-flow" : "flow"} '${subFlow.alias}'`;
  return config ? `${provider} '${config.alias}'` : String(provider);
}
