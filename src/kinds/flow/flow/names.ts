// The aliases of flows, sub-flows and configs.
import { allSteps, type Flow, referredSubFlow, type Step } from "../../../lib/flows/model.js";

/** The built-in flow that the server leaves out of its list of flows. */
export const HIDDEN_FLOW = "saml ecp";

/** Stands in for that flow's record where the account may not read it. Its real id is then unknown. */
export const HIDDEN_FLOW_RECORD = {
  id: HIDDEN_FLOW,
  alias: HIDDEN_FLOW,
  description: "SAML ECP Profile Authentication Flow",
  providerId: "basic-flow",
  topLevel: true,
  builtIn: true,
};

/** Flows and sub-flows share one namespace in a realm, and configs another. */
export type NameKind = "flow" | "config";

export interface Name {
  kind: NameKind;
  alias: string;
}

/** The aliases of the sub-flows and configs in a flow. */
export function innerNames(flow: Flow): (Name & { path: string })[] {
  return allSteps(flow).flatMap(({ step: { subFlow, config }, path }) => [
    ...(subFlow ? [{ kind: "flow" as const, alias: subFlow.alias, path: `${path}.subFlow` }] : []),
    ...(config ? [{ kind: "config" as const, alias: config.alias, path: `${path}.authenticationConfig.alias` }] : []),
  ]);
}

/** A key for sets and maps, in which a flow and a config of the same alias differ. */
export function nameKey({ kind, alias }: Name): string {
  return `${kind}:${alias}`;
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
