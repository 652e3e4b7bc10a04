import type { Mistakes } from "../../lib/ansible/failure.js";
import { allSteps, type Config, DEFAULT_FORM_PROVIDER, type Flow, findConfig, MASK, type Step } from "./model.js";
import type { Options, StepOptions } from "./options.js";

/** The flow that the task asks for, with what it omits taken from `current`. */
export function desiredFlow(options: Options, current: Flow | undefined, mistakes: Mistakes): Flow {
  const currentSubFlows = current ? allSteps(current).flatMap(({ step }) => step.subFlow ?? []) : [];
  const descriptions = new Map(currentSubFlows.map(({ alias, description }) => [alias, description]));

  const toSteps = (declared: StepOptions[], prefix: string): Step[] =>
    declared.map((step, index) => {
      const path = `${prefix}authenticationExecutions[${index}]`;
      checkShape(step, path, mistakes);
      const { requirement, providerId, subFlow: alias, subFlowType: type, authenticationConfig } = step;
      const config = authenticationConfig && toConfig(authenticationConfig, current);
      if (alias === undefined) return { requirement, provider: providerId, config };
      const description = step.description ?? descriptions.get(alias) ?? "";
      const subFlow = { alias, type, description, steps: toSteps(step.authenticationExecutions ?? [], `${path}.`) };
      const provider = type === "form-flow" ? (providerId ?? DEFAULT_FORM_PROVIDER) : undefined;
      return { requirement, provider, config, subFlow };
    });

  return {
    alias: options.alias,
    type: options.providerId ?? current?.type ?? "basic-flow",
    description: options.description ?? current?.description ?? "",
    steps: options.authenticationExecutions ? toSteps(options.authenticationExecutions, "") : (current?.steps ?? []),
  };
}

/** A declared mask, as `state: gathered` gives it, stands for the value that the server has. */
function toConfig(
  { alias, config }: NonNullable<StepOptions["authenticationConfig"]>,
  current: Flow | undefined,
): Config {
  const entries = Object.entries(config)
    .filter(([, value]) => value !== "")
    .map(([key, value]) => [key, value === MASK ? (findConfig(current, alias)?.values[key] ?? MASK) : value]);
  return { alias, values: Object.fromEntries(entries) };
}

function checkShape(step: StepOptions, path: string, mistakes: Mistakes): void {
  const refuse = (option: keyof StepOptions, given: unknown, problem: string): void => {
    if (given) mistakes.add(`${path}.${option}`, problem);
  };
  if (step.subFlow === undefined) {
    if (step.providerId === undefined) mistakes.add(path, "needs providerId or subFlow.");
    const problem = "only a sub-flow has this. Add subFlow, or remove it.";
    refuse("authenticationExecutions", step.authenticationExecutions?.length, problem);
    refuse("description", step.description, problem);
    refuse("subFlowType", step.subFlowType !== "basic-flow", problem);
  } else if (step.subFlowType !== "form-flow") {
    const problem = `a sub-flow of type ${step.subFlowType} has none. Put it on one of the sub-flow's steps.`;
    refuse("providerId", step.providerId, problem);
    refuse("authenticationConfig", step.authenticationConfig, problem);
  }
}
