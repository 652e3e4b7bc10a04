import type { Context } from "./context.js";
import { allSteps, type Config, DEFAULT_FORM_PROVIDER, type Flow, findConfig, MASK, type Step } from "./model.js";
import type { StepOptions } from "./options.js";

/** The flow that the task asks for, with what it omits taken from `current`. */
export function desiredFlow(context: Context, current: Flow | undefined): Flow {
  const { options } = context;
  const currentSubFlows = current ? allSteps(current).flatMap(({ step }) => step.subFlow ?? []) : [];
  const descriptions = new Map(currentSubFlows.map(({ alias, description }) => [alias, description]));

  const toSteps = (declared: StepOptions[], prefix: string): Step[] =>
    declared.map((step, index) => {
      const path = `${prefix}authenticationExecutions[${index}]`;
      checkShape(step, path, context);
      const { requirement, providerId, subFlow: alias, subFlowType: type, authenticationConfig } = step;
      const config = authenticationConfig && toConfig(authenticationConfig, current);
      if (alias === undefined) return { requirement, provider: providerId, config };
      const description = step.description ?? descriptions.get(alias) ?? "";
      const subFlow = { alias, type, description, steps: toSteps(step.authenticationExecutions ?? [], `${path}.`) };
      if (type !== "form-flow") return { requirement, subFlow };
      return { requirement, provider: providerId ?? DEFAULT_FORM_PROVIDER, config, subFlow };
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

function checkShape(step: StepOptions, path: string, { task, mistakes }: Context): void {
  // community.general's module passes over these, so existing playbooks may have them.
  const ignore = (option: keyof StepOptions, given: unknown, reason: string): void => {
    if (given) task.warn(`${path}.${option}: ignored, since ${reason}.`);
  };
  if (step.subFlow === undefined) {
    if (step.providerId === undefined) mistakes.add(path, "needs providerId or subFlow.");
    if (step.authenticationExecutions?.length)
      mistakes.add(`${path}.authenticationExecutions`, "only a sub-flow has this. Add subFlow.");
    ignore("description", step.description, "the step has no subFlow");
    ignore("subFlowType", step.subFlowType !== "basic-flow", "the step has no subFlow");
  } else if (step.subFlowType !== "form-flow") {
    const reason = `a ${step.subFlowType} has none. If it is meant for a step of its own, give it one`;
    ignore("providerId", step.providerId, reason);
    ignore("authenticationConfig", step.authenticationConfig, reason);
  }
}
