import { allSteps, type Config, type Flow, findConfig, type Step } from "../../../lib/flows/model.js";
import { inStoredSpelling } from "../../../lib/reconcile/spelling.js";
import type { Report } from "../../../lib/task/report.js";
import { MASK } from "../../../lib/util/masks.js";
import type { Context, StepOptions } from "../schema.js";

const DEFAULT_FORM_PROVIDER = "registration-page-form";

/** Whether each step's options fit together. */
export function checkShapes(steps: StepOptions[] | undefined, report: Report, prefix = ""): void {
  for (const [index, step] of (steps ?? []).entries()) {
    const path = `${prefix}authenticationExecutions[${index}]`;
    // community.general's module passes over these, so existing playbooks may have them.
    const ignore = (option: keyof StepOptions, given: unknown, reason: string): void => {
      if (given) report.warn(`${path}.${option}`, `ignored, since ${reason}.`);
    };
    if (step.subFlow === undefined) {
      if (step.providerId === undefined) report.refuse(path, "needs providerId or subFlow.");
      if (step.authenticationExecutions?.length)
        report.refuse(`${path}.authenticationExecutions`, "only a sub-flow has this. Add subFlow.");
      ignore("description", step.description, "the step has no subFlow");
      ignore("subFlowType", step.subFlowType !== "basic-flow", "the step has no subFlow");
    } else if (step.subFlowType !== "form-flow") {
      const reason = `a ${step.subFlowType} has none. If it is meant for a step of its own, give it one`;
      ignore("providerId", step.providerId, reason);
      ignore("authenticationConfig", step.authenticationConfig, reason);
    }
    checkShapes(step.authenticationExecutions, report, `${path}.`);
  }
}

/** The flow that the task asks for, with what it omits taken from `current`. */
export function desiredFlow({ options, report }: Pick<Context, "options" | "report">, current: Flow | undefined): Flow {
  const currentSubFlows = current ? allSteps(current).flatMap(({ step }) => step.subFlow ?? []) : [];
  const descriptions = new Map(currentSubFlows.map(({ alias, description }) => [alias, description]));
  const toStep = (step: StepOptions): Step => {
    const { requirement, providerId, subFlow: alias, subFlowType: type, authenticationConfig } = step;
    const config = authenticationConfig && toConfig(authenticationConfig.alias, authenticationConfig.config, current);
    if (alias === undefined) return { requirement, provider: providerId, config };
    const description = step.description ?? descriptions.get(alias) ?? "";
    const subFlow = { alias, type, description, steps: (step.authenticationExecutions ?? []).map(toStep) };
    if (type !== "form-flow") return { requirement, subFlow };
    return { requirement, provider: providerId ?? DEFAULT_FORM_PROVIDER, config, subFlow };
  };
  const flow = {
    alias: options.alias,
    type: options.providerId ?? current?.type ?? "basic-flow",
    description: options.description ?? current?.description ?? "",
    steps: options.authenticationExecutions?.map(toStep) ?? current?.steps ?? [],
  };
  return inStoredSpelling(flow, current, report.task);
}

/** A declared mask, as `state: gathered` gives it, stands for the value that the server has. */
function toConfig(alias: string, values: Record<string, string>, current: Flow | undefined): Config {
  const entries = Object.entries(values)
    .filter(([, value]) => value !== "")
    .map(([key, value]) => [key, value === MASK ? (findConfig(current, alias)?.values[key] ?? MASK) : value]);
  return { alias, values: Object.fromEntries(entries) };
}
