// Slips that show only when logins are followed through the whole flow.

import type { Finding } from "./finding.js";
import type { Step } from "./model.js";
import { behaviourOf, suitsPurpose } from "./walk/providers.js";
import type { Purpose } from "./walk/purpose.js";
import { enabledNodesOf, isConditionalSubFlow, type Node, nameOf } from "./walk/tree.js";
import { type Walk, walk } from "./walk/walk.js";
import { describeWay, shortest } from "./walk/way.js";

export interface Use {
  purpose: Purpose;
  dangling: ReadonlySet<Step>;
  /** Whether the flow is the realm's own for browsers, which new logins must get through. */
  isRealmDefault: boolean;
}

export const LOGINS: Record<Purpose, string> = {
  browser: "a browser login",
  direct_grant: "a direct grant",
  docker: "a Docker login",
  registration: "a registration",
  reset_credentials: "a reset of credentials",
  first_login: "a first login through an identity provider",
  post_login: "a login after an identity provider",
  client: "a client's authentication",
};

/** For the others, an identity provider has vouched for the user, or there is no account yet. */
const NEED_PROOF: Partial<Record<Purpose, string>> = {
  browser: "auth-password-form",
  direct_grant: "direct-grant-validate-password",
  docker: "docker-http-basic-authenticator",
  reset_credentials: "reset-credential-email",
};

const MISFITS = {
  pages: "shows a page, which only a browser can answer. Use the direct-grant-validate-… steps",
  direct_grant: "reads the fields of a token request. Use a form, such as auth-username-password-form or auth-otp-form",
  first_login: "links an identity provider's account. Use it in a flow that is bound to first_login",
};

/** `explained` are the steps that have a finding already, whose consequences need no second one. */
export function findLoginSlips(root: Node, use: Use, explained: ReadonlySet<Node>): Finding[] {
  const { purpose } = use;
  const [anyLogin, newLogin] = walksOf(root, use);
  const isExplained = (node: Node): boolean =>
    explained.has(node) || node.conditions.some((condition) => explained.has(condition));
  const ofSteps = enabledNodesOf(root).flatMap((node) => {
    const problem =
      misfit(node, purpose) ??
      lacksUser(node, anyLogin, newLogin) ??
      (isExplained(node) ? undefined : (neverHolds(node, anyLogin) ?? failsWhenSkipped(node, newLogin))) ??
      unreachedSteps(node, anyLogin);
    return problem ? { node, path: node.path, problem } : [];
  });
  const ofFlow = findFlowSlips(root, use, [anyLogin, newLogin]);
  return [...ofSteps, ...ofFlow.map((problem) => ({ node: root, path: "", problem }))];
}

/** Only what holds of the flow as a whole: that it lets nobody in, or anybody. */
export function findFlowSlips(root: Node, use: Use, [anyLogin, newLogin] = walksOf(root, use)): string[] {
  const problems = [nobodyFinishes(root, use, anyLogin, newLogin), needsNoCredential(root, use.purpose, newLogin)];
  return problems.filter((problem) => problem !== undefined);
}

function walksOf(root: Node, { purpose, dangling }: Use): [anyLogin: Walk, newLogin: Walk] {
  return [
    walk(root, { purpose, dangling, aids: ["session", "hint", "passkeys"] }),
    walk(root, { purpose, dangling, aids: [] }),
  ];
}

function misfit(node: Node, purpose: Purpose): string | undefined {
  const behaviour = behaviourOf(node.step);
  if (!behaviour.suits || suitsPurpose(behaviour, purpose)) return undefined;
  return `${nameOf(node)} cannot work in ${LOGINS[purpose]}: it ${MISFITS[behaviour.suits]}.`;
}

function lacksUser(node: Node, anyLogin: Walk, newLogin: Walk): string | undefined {
  if (!behaviourOf(node.step).needsUser || !newLogin.reached.has(node) || anyLogin.reachedWithUser.has(node))
    return undefined;
  return `${nameOf(node)} always fails, since no step before it tells who the user is. Put it after one that does, such as a username form, in the same sub-flow.`;
}

function neverHolds(node: Node, { judged, held, reachedWithUser }: Walk): string | undefined {
  const condition = node.conditions.find((candidate) => judged.has(candidate) && !held.has(candidate));
  if (!condition || !node.parent) return undefined;
  const remedy =
    condition.step.provider === "conditional-user-configured" || !reachedWithUser.has(node.parent)
      ? "It needs a known user, and conditional-user-configured also a step beside it that users set up"
      : "Check its config against the steps and conditions that come before it";
  return `${nameOf(condition)} can never hold here, so ${nameOf(node)} is always skipped. ${remedy}.`;
}

/** An ALTERNATIVE may fail, and a flow that has allow-access-authenticator means to refuse the others. */
function failsWhenSkipped(node: Node, { leftEmpty, isApproximate }: Walk): string | undefined {
  if (!leftEmpty.has(node) || isApproximate || node.required.length === 0) return undefined;
  const isGate = enabledNodesOf(node).some(({ step }) => step.provider === "allow-access-authenticator");
  if (isGate || node.step.requirement === "ALTERNATIVE" || !node.required.every(isConditionalSubFlow)) return undefined;
  return `${nameOf(node)} runs only CONDITIONAL sub-flows, so it fails each login to which none applies. To let those pass, move the sub-flows beside a REQUIRED step, or add a REQUIRED allow-access-authenticator.`;
}

function unreachedSteps(node: Node, { reached, judged }: Walk): string | undefined {
  const steps = [...node.required, ...node.alternatives];
  const isMet = (step: Node): boolean => reached.has(step) || judged.has(step);
  const [last, unreached] = [steps.findLast(isMet), steps.filter((step) => !isMet(step))];
  if (!last || unreached.length === 0) return undefined;
  return `${unreached.map(nameOf).join(" and ")} can never run, since no login goes on after ${nameOf(last)}. Change that step, or the order.`;
}

function nobodyFinishes(
  root: Node,
  { purpose, isRealmDefault }: Use,
  anyLogin: Walk,
  newLogin: Walk,
): string | undefined {
  if (newLogin.ways.length > 0 || !newLogin.deadEnd) return undefined;
  // A client may well have a flow that only takes over sessions, or only redirects.
  const isOnlyAided = enabledNodesOf(root).every(
    ({ step }) => !step.provider || ["auth-cookie", "identity-provider-redirector"].includes(step.provider),
  );
  if (anyLogin.ways.length > 0 && isOnlyAided && !isRealmDefault) return undefined;
  const who = anyLogin.ways.length > 0 ? "Nobody who starts at the login page" : "Nobody";
  return `${who} can finish ${nameOf(root)} in ${LOGINS[purpose]}: ${describeWay(newLogin.deadEnd)}. It needs a way on which a step identifies the user and every REQUIRED step can pass.`;
}

function needsNoCredential(root: Node, purpose: Purpose, { ways, isApproximate }: Walk): string | undefined {
  const way = shortest(ways.filter(({ isProven }) => !isProven));
  const remedy = NEED_PROOF[purpose];
  if (!way || !remedy) return undefined;
  return `Anyone who knows a username ${isApproximate ? "may be able to" : "can"} finish ${nameOf(root)} in ${LOGINS[purpose]}, since one way checks no credential: ${describeWay(way)}. Add a REQUIRED step that checks one, such as ${remedy}.`;
}
