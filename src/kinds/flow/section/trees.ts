import { type JsonMap, type Listed, listedIn, mapOf } from "../../../lib/export/records.js";

/** Older servers had this built-in flow, whose providers are gone. */
export const RETIRED_FLOW = "http challenge";

/** The flows and configs of one export. */
export class FlowTrees {
  readonly flows: Map<string, Listed>;
  readonly configs: Map<string, Listed>;

  constructor({ authenticationFlows, authenticatorConfig }: JsonMap) {
    const byAlias = (entries: Listed[]): Map<string, Listed> =>
      new Map(entries.map((one) => [String(one.record.alias), one]));
    this.flows = byAlias(listedIn(authenticationFlows, "authenticationFlows"));
    this.configs = byAlias(listedIn(authenticatorConfig, "authenticatorConfig"));
  }

  get topLevel(): Listed[] {
    const entries = [...this.flows.values()];
    const nested = new Set(entries.flatMap((entry) => stepsIn(entry).map(({ record }) => record.flowAlias)));
    return entries.filter(({ record }) => record.topLevel ?? !nested.has(record.alias));
  }

  /** Every step at any depth, with each sub-flow's steps once. */
  stepsUnder(alias: unknown, seen = new Set<unknown>()): JsonMap[] {
    if (seen.has(alias)) return [];
    seen.add(alias);
    return stepsIn(this.flows.get(String(alias))).flatMap(({ record }) => [
      record,
      ...this.stepsUnder(record.flowAlias, seen),
    ]);
  }

  /** What decides how the flow behaves, as lines. */
  outline(alias: unknown): string[] {
    return this.stepsUnder(alias).map(({ authenticator, requirement, flowAlias, authenticatorConfig }, index) => {
      const config = Object.entries(mapOf(this.configs.get(String(authenticatorConfig))?.record.config)).sort();
      return JSON.stringify([index, flowAlias ?? authenticator, requirement, config]);
    });
  }
}

/** In the order in which they run. */
export function stepsIn(flow: Listed | undefined): Listed[] {
  const steps = listedIn(flow?.record.authenticationExecutions, `${flow?.path}.authenticationExecutions`);
  return steps.sort((one, other) => Number(one.record.priority) - Number(other.record.priority) || 0);
}
