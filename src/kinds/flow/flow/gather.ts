import type { Flow, Step } from "../../../lib/flows/model.js";
import type { Secrecy } from "./secrets.js";

/** For `state: gathered`. */
export function toFlowOptions({ alias, description, type, steps }: Flow, secrecy: Secrecy): object {
  const toStepOptions = (step: Step): object => ({
    subFlow: step.subFlow?.alias,
    subFlowType: step.subFlow?.type === "basic-flow" ? undefined : step.subFlow?.type,
    description: step.subFlow?.description || undefined,
    providerId: step.provider,
    requirement: step.requirement,
    authenticationConfig: secrecy.shownConfig(step),
    authenticationExecutions: step.subFlow?.steps.map(toStepOptions),
  });
  return { alias, description, providerId: type, authenticationExecutions: steps.map(toStepOptions) };
}
