// The option `expect`: what every way through the flow must include.

import { LOGINS } from "../../../lib/flows/logins.js";
import { PROOFS, type Proof, STOCK_PROVIDERS } from "../../../lib/flows/walk/providers.js";
import { isConditionalSubFlow, type Node, nodesOf } from "../../../lib/flows/walk/tree.js";
import { type Scenario, walk } from "../../../lib/flows/walk/walk.js";
import { describeWay, shortest, type Way } from "../../../lib/flows/walk/way.js";
import type { Report } from "../../../lib/task/report.js";
import { nearestProvider } from "../flow/nearest-provider.js";
import type { Expectation } from "../schema.js";

/** Refuses names that stand for nothing in the flow. Gives whether all were found. */
export function checkExpectedNames(root: Node, expectations: Expectation[], report: Report): boolean {
  const nodes = nodesOf(root).slice(1);
  const steps = [...PROOFS, ...nodes.filter(({ isCondition }) => !isCondition).flatMap(namesOf), ...STOCK_PROVIDERS];
  const conditions = nodes.filter((node) => node.isCondition || hasConditions(node)).flatMap(namesOf);
  const mistakes = expectations.flatMap(({ one_of, when }, index) => {
    const unknown = one_of.flatMap((name, place) => {
      const hint = nearestProvider(name, steps) || ` The words for credentials are ${PROOFS.join(", ")}.`;
      const problem = `'${name}' is no credential, and no step or sub-flow of this flow.${hint}`;
      return steps.includes(name) ? [] : { path: `expect[${index}].one_of[${place}]`, problem };
    });
    const problem = when === undefined ? undefined : faultOfCondition(root, when, conditions);
    return problem ? [...unknown, { path: `expect[${index}].when`, problem }] : unknown;
  });
  for (const { path, problem } of mistakes) report.refuse(path, problem);
  return mistakes.length === 0;
}

function faultOfCondition(root: Node, name: string, known: string[]): string | undefined {
  const { length } = bearersOf(root, name);
  if (length > 1) return `${length} conditions are a ${name}. Name one by the alias of its config or of its sub-flow.`;
  if (length === 1) return undefined;
  const hint = nearestProvider(name, known) || (known.length > 0 ? ` It has ${[...new Set(known)].join(", ")}.` : "");
  return `this flow has no condition or CONDITIONAL sub-flow '${name}'.${hint}`;
}

/** Why the flow does not meet the expectation, if it does not. */
export function whyUnmet(root: Node, { one_of, when }: Expectation, scenario: Scenario): string | undefined {
  const [bearer] = when === undefined ? [] : bearersOf(root, when);
  const assumed = !bearer ? [] : bearer.isCondition ? [bearer] : bearer.conditions;
  if (bearer && assumed.length === 0) return `sub-flow '${when}' has no enabled condition, so it never applies.`;
  const seeks = (node: Node, proof?: Proof): boolean =>
    one_of.some((name) => (isProof(name) ? name === proof : namesOf(node).includes(name)));
  const { ways, isApproximate } = walk(root, { ...scenario, assumed, seeks });

  // A session's own login has met the condition, if that applied.
  const concerned = ways.filter(({ hasSession, metAssumption }) => !bearer || !hasSession || metAssumption);
  const premise = when === undefined ? "" : ` when '${when}' holds`;
  if (concerned.length === 0) {
    const who = when === undefined ? "nobody" : `'${when}' never holds, or nobody for whom it does`;
    return `${who} can finish the flow in ${LOGINS[scenario.purpose]}, so there is no way to judge.`;
  }
  const way = shortest(concerned.filter((candidate) => !includesSought(candidate, scenario)));
  if (!way) return undefined;
  const lack = one_of.length > 1 ? `with none of ${one_of.join(", ")}` : `without ${one_of}`;
  const doubt = isApproximate
    ? " Too many conditions recur in this flow to tell whether those on this way go together."
    : "";
  return `${LOGINS[scenario.purpose]} can get through ${lack}${premise}: ${describeWay(way)}.${doubt}`;
}

/** Setting a credential up proves nothing, so it counts only for a user whom something else vouches for. */
function includesSought({ sought, isProven }: Way, { purpose }: Scenario): boolean {
  return sought === "passed" || (sought === "set up" && (isProven || purpose.endsWith("_login")));
}

function isProof(name: string): boolean {
  return PROOFS.some((proof) => proof === name);
}

function namesOf({ step: { provider, config, subFlow }, parent }: Node): string[] {
  return parent ? [config?.alias ?? [], subFlow?.alias ?? [], provider ?? []].flat() : [];
}

/** A condition goes before a sub-flow of the same alias: it holds for more logins, and so asks more of the flow. */
function bearersOf(root: Node, name: string): Node[] {
  const named = nodesOf(root).filter((node) => namesOf(node).includes(name));
  const conditions = named.filter(({ isCondition }) => isCondition);
  return conditions.length > 0 ? conditions : named.filter(hasConditions);
}

/** Also a sub-flow that should be CONDITIONAL and is not, or should have a condition and has none. */
function hasConditions(node: Node): boolean {
  return isConditionalSubFlow(node) || node.conditions.length > 0;
}
