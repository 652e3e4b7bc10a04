import { allSteps, type Flow, type Step, type StoredFlow } from "../../../lib/flows/model.js";
import type { Secrecy } from "./secrets.js";

// community.general's module returns `end_state` in two shapes, and playbooks read both.

/** After creation: the server's own records, with their ids. */
export function createdState({ flow, record, executions }: StoredFlow, secrecy: Secrecy): object {
  const steps = allSteps(flow);
  const authenticationExecutions = executions.map((execution, position) => {
    const step = steps[position]?.step;
    const config = step && shownConfig(step, secrecy);
    return { ...execution, authenticationConfig: config && { id: execution.authenticationConfig, ...config } };
  });
  return { ...record, authenticationExecutions };
}

/** After any other run: no ids or sub-flow names, and priorities that count from 0 at each level. */
export function normalisedState(flow: Flow, secrecy: Secrecy): object {
  const authenticationExecutions = allSteps(flow).map(({ step, level, index }) => ({
    level,
    index,
    priority: index,
    requirement: step.requirement,
    providerId: step.provider,
    authenticationFlow: step.subFlow && true,
    authenticationConfig: shownConfig(step, secrecy),
  }));
  return {
    alias: flow.alias,
    description: flow.description,
    providerId: flow.type,
    topLevel: true,
    authenticationExecutions,
  };
}

/** For `state: gathered`. */
export function toFlowOptions({ alias, description, type, steps }: Flow, secrecy: Secrecy): object {
  const toStepOptions = (step: Step): object => ({
    subFlow: step.subFlow?.alias,
    subFlowType: step.subFlow?.type === "basic-flow" ? undefined : step.subFlow?.type,
    description: step.subFlow?.description || undefined,
    providerId: step.provider,
    requirement: step.requirement,
    authenticationConfig: shownConfig(step, secrecy),
    authenticationExecutions: step.subFlow?.steps.map(toStepOptions),
  });
  return { alias, description, providerId: type, authenticationExecutions: steps.map(toStepOptions) };
}

function shownConfig(step: Step, secrecy: Secrecy): object | undefined {
  return step.config && { alias: step.config.alias, config: secrecy.shownValues(step) };
}
