import type { ConfigRecord, ExecutionRecord, FlowRecord } from "../../../lib/keycloak/flows.js";
import { MASK } from "../../../lib/reconcile/masked.js";

/** What the Admin API refuses in the alias of a top-level flow or a config. An import takes it. */
export const FORBIDDEN_IN_ALIAS = /[:/?#@!$&()*+,;=[\]\\]/;

/** The built-in flow that the server leaves out of its list of flows. */
export const HIDDEN_FLOW = "saml ecp";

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

/** Flows and sub-flows share one namespace in a realm, and configs another. */
export type NameKind = "flow" | "config";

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

/** The aliases of the sub-flows and configs in a flow. */
export function innerNames(flow: Flow): { kind: NameKind; alias: string; path: string }[] {
  return allSteps(flow).flatMap(({ step: { subFlow, config }, path }) => [
    ...(subFlow ? [{ kind: "flow" as const, alias: subFlow.alias, path: `${path}.subFlow` }] : []),
    ...(config ? [{ kind: "config" as const, alias: config.alias, path: `${path}.authenticationConfig.alias` }] : []),
  ]);
}

/** A key for sets and maps, in which a flow and a config of the same alias differ. */
export function nameKey({ kind, alias }: { kind: NameKind; alias: string }): string {
  return `${kind}:${alias}`;
}

/** The sub-flow that a step names by alias. The server does not update it when that sub-flow is renamed. */
export function referredSubFlow({ provider, config }: Step): string | undefined {
  return provider === "conditional-sub-flow-executed" ? config?.values.flow_to_check : undefined;
}

/** The flow with other aliases for its sub-flows and configs, and its references to match. */
export function withInnerNames(flow: Flow, rename: (kind: NameKind, alias: string) => string): Flow {
  const steps = flow.steps.map((step): Step => {
    const { subFlow, config } = step;
    const referred = referredSubFlow(step);
    const reference = referred === undefined ? undefined : { flow_to_check: rename("flow", referred) };
    return {
      ...step,
      config: config && { alias: rename("config", config.alias), values: { ...config.values, ...reference } },
      subFlow: subFlow && { ...withInnerNames(subFlow, rename), alias: rename("flow", subFlow.alias) },
    };
  });
  return { ...flow, steps };
}

/** Whether `stored` has the type and steps of `wanted`, as far as the server's masks let anyone tell. */
export function sameSteps(stored: Flow, wanted: Flow): boolean {
  const sameLength = stored.steps.length === wanted.steps.length;
  return (
    stored.type === wanted.type &&
    sameLength &&
    wanted.steps.every((step, index) => sameStep(stored.steps[index], step))
  );
}

function sameStep(stored: Step | undefined, wanted: Step): boolean {
  return (
    stored?.requirement === wanted.requirement &&
    stored.provider === wanted.provider &&
    bothOrNeither(stored.config, wanted.config, sameConfig) &&
    bothOrNeither(stored.subFlow, wanted.subFlow, sameSubFlow)
  );
}

function sameSubFlow(stored: Flow, wanted: Flow): boolean {
  return stored.alias === wanted.alias && stored.description === wanted.description && sameSteps(stored, wanted);
}

function sameConfig(stored: Config, wanted: Config): boolean {
  const keys = Object.keys(wanted.values);
  return (
    stored.alias === wanted.alias &&
    Object.keys(stored.values).length === keys.length &&
    keys.every((key) => stored.values[key] === MASK || stored.values[key] === wanted.values[key])
  );
}

function bothOrNeither<T>(one: T | undefined, other: T | undefined, same: (one: T, other: T) => boolean): boolean {
  return one && other ? same(one, other) : one === other;
}

export function findConfig(flow: Flow | undefined, alias: string): Config | undefined {
  return flow && allSteps(flow).find(({ step }) => step.config?.alias === alias)?.step.config;
}
