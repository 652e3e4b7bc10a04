import type { ConfigRecord, ExecutionRecord, FlowRecord } from "../keycloak/flows.js";

export interface Flow {
  alias: string;
  type: string;
  description: string;
  steps: Step[];
}

export interface Step {
  requirement: string;
  /** Of the sub-flows, only a form-flow has one. */
  provider?: string;
  config?: Config;
  subFlow?: Flow;
}

export interface Config {
  alias: string;
  values: Record<string, string>;
}

/** A top-level flow on the server: its model, and the records with the ids. */
export interface StoredFlow {
  flow: Flow;
  record: FlowRecord;
  executions: ExecutionRecord[];
  configs: ConfigRecord[];
  /** The steps whose provider the server no longer has. */
  uninstalled?: PlacedStep[];
}

export interface PlacedStep {
  step: Step;
  parent: Flow;
  /** The step's option path. */
  path: string;
  level: number;
  index: number;
}

/** Every step, depth first, as the server lists them. */
export function allSteps(parent: Flow, prefix = "", level = 0): PlacedStep[] {
  return parent.steps.flatMap((step, index) => {
    const path = `${prefix}authenticationExecutions[${index}]`;
    return [
      { step, parent, path, level, index },
      ...(step.subFlow ? allSteps(step.subFlow, `${path}.`, level + 1) : []),
    ];
  });
}

/** The sub-flow that a step names by alias. The server does not update it when that sub-flow is renamed. */
export function referredSubFlow({ provider, config }: Step): string | undefined {
  return provider === "conditional-sub-flow-executed" ? config?.values.flow_to_check : undefined;
}

export function findConfig(flow: Flow | undefined, alias: string): Config | undefined {
  return flow && allSteps(flow).find(({ step }) => step.config?.alias === alias)?.step.config;
}

export function hasEnabledStep({ steps }: Flow): boolean {
  return steps.some(
    ({ requirement, provider, subFlow }) =>
      requirement !== "DISABLED" && (provider || (subFlow && hasEnabledStep(subFlow))),
  );
}
