// An export lists flows, sub-flows and configs side by side. The module takes each flow as a tree.

import type { Part } from "../../../lib/export/entry.js";
import { type Entry, entriesIn, isSame, type Loose, mapOf } from "../../../lib/export/records.js";
import type { Scene } from "../../../lib/export/section.js";
import { MASK } from "../../../lib/reconcile/masked.js";
import { didYouMean } from "../../../lib/util/suggest.js";

/** Older servers had this built-in flow, whose providers are gone. */
export const RETIRED_FLOW = "http challenge";

/** The flows and configs of one export. */
export class FlowTrees {
  readonly flows: Map<string, Entry>;
  readonly configs: Map<string, Entry>;

  constructor({ authenticationFlows, authenticatorConfig }: Loose) {
    const byAlias = (entries: Entry[]): Map<string, Entry> =>
      new Map(entries.map((one) => [String(one.record.alias), one]));
    this.flows = byAlias(entriesIn(authenticationFlows, "authenticationFlows"));
    this.configs = byAlias(entriesIn(authenticatorConfig, "authenticatorConfig"));
  }

  get topLevel(): Entry[] {
    const entries = [...this.flows.values()];
    const nested = new Set(entries.flatMap((entry) => stepsIn(entry).map(({ record }) => record.flowAlias)));
    return entries.filter(({ record }) => record.topLevel ?? !nested.has(record.alias));
  }

  /** Every step at any depth, with each sub-flow's steps once. */
  stepsUnder(alias: unknown, seen = new Set<unknown>()): Loose[] {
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

export function flowParts(scene: Scene): Part[] {
  const [given, stored] = [new FlowTrees(scene.definition), new FlowTrees(scene.stored.record)];
  const differs = (alias: unknown): boolean => !isSame(given.outline(alias), stored.outline(alias));
  const isBuiltIn = ({ record: { alias } }: Entry): boolean =>
    alias === RETIRED_FLOW
      ? given.flows.get(alias)?.record.builtIn === true
      : stored.flows.get(String(alias))?.record.builtIn === true;

  for (const { record } of given.topLevel.filter(isBuiltIn)) {
    const reason =
      "a built-in flow stays as the server has it. To use this version, give it and its sub-flows new aliases.";
    if (record.authenticationExecutions && differs(record.alias))
      scene.skip({ kind: "flow", name: String(record.alias), reason });
  }
  const steps = given.topLevel.flatMap(({ record }) => [
    { flowAlias: record.alias },
    ...given.stepsUnder(record.alias),
  ]) as Loose[];
  for (const alias of given.flows.keys())
    if (!steps.some(({ flowAlias }) => flowAlias === alias) && differs(alias))
      scene.skip({ kind: "flow", name: alias, reason: "no top-level flow of the definition has this sub-flow." });
  for (const [alias, { record }] of given.configs)
    if (
      !steps.some(({ authenticatorConfig }) => authenticatorConfig === alias) &&
      !isSame(record, stored.configs.get(alias)?.record)
    )
      scene.skip({ kind: "config", name: alias, reason: "no flow of the definition has this config." });

  const claimed = new Set(
    [...given.topLevel, ...stored.topLevel]
      .filter(isBuiltIn)
      .flatMap(({ record }) => namesIn(stored.stepsUnder(record.alias))),
  );
  for (const { record } of given.topLevel) claimed.add(`flow ${record.alias}`);
  return given.topLevel
    .filter((entry) => !isBuiltIn(entry))
    .map((entry) => flowPart(entry, { given, stored, claimed }, scene));
}

interface Trees {
  given: FlowTrees;
  stored: FlowTrees;
  /** The sub-flows and configs that belong to a flow already, as `flow ALIAS` or `config ALIAS`. */
  claimed: Set<string>;
}

function flowPart(flow: Entry, { given, stored, claimed }: Trees, { context: { report, options } }: Scene): Part {
  const { alias, description, providerId, authenticationExecutions } = flow.record;
  const paths: Record<string, string> = {};
  const held = namesIn(stored.stepsUnder(alias));

  /** An import lets flows share a sub-flow or a config, which the Admin API cannot. */
  const ownAlias = (kind: string, { record, path }: Entry): string => {
    let own = String(record.alias);
    const takeHeld = (): boolean =>
      held.includes(`${kind} ${own}`) && held.splice(held.indexOf(`${kind} ${own}`), 1).length > 0;
    while (!takeHeld() && claimed.has(`${kind} ${own}`)) own += ` of ${alias}`;
    if (own !== record.alias)
      report.warn(
        `definition.${path}`,
        `'${record.alias}' is used more than once, so flow '${alias}' has a copy, '${own}'.`,
      );
    claimed.add(`${kind} ${own}`);
    return own;
  };
  const find = (entries: Map<string, Entry>, name: unknown, path: string): Entry | undefined => {
    const found = entries.get(String(name));
    if (name && !found)
      report.refuse(`definition.${path}`, `the definition lacks '${name}'.${didYouMean(String(name), entries.keys())}`);
    return found;
  };
  const toConfig = (entry: Entry): Loose => {
    const own = ownAlias("config", entry);
    const storedValues = mapOf(stored.configs.get(own)?.record.config);
    const values = Object.entries(mapOf(entry.record.config));
    const lost = values.filter(([key, value]) => value === MASK && !storedValues[key]);
    for (const [key] of lost)
      report.warn(`definition.${entry.path}.config.${key}`, "left unset, since the definition has only its mask.");
    return { alias: own, config: Object.fromEntries(values.filter((value) => !lost.includes(value))) };
  };
  const toSteps = (parent: Entry, prefix: string, ancestors: Entry[]): Loose[] =>
    stepsIn(parent).map(({ record, path }, index) => {
      const option = `${prefix}authenticationExecutions[${index}]`;
      const config = find(given.configs, record.authenticatorConfig, `${path}.authenticatorConfig`);
      const inner = find(given.flows, record.flowAlias, `${path}.flowAlias`);
      paths[option] = path;
      paths[`${option}.providerId`] = `${path}.authenticator`;
      paths[`${option}.subFlow`] = `${path}.flowAlias`;
      if (config) paths[`${option}.authenticationConfig`] = config.path;
      // Exports give some sub-flows a provider, which only a form has a use for.
      const isPlainSubFlow = record.flowAlias && inner?.record.providerId !== "form-flow";
      const step = {
        requirement: record.requirement,
        ...(!isPlainSubFlow && { providerId: record.authenticator, authenticationConfig: config && toConfig(config) }),
      };
      if (!inner) return { ...step, subFlow: record.flowAlias };
      const isCircle = ancestors.includes(inner);
      if (isCircle) report.refuse(`definition.${path}.flowAlias`, `'${record.flowAlias}' would contain itself.`);
      return {
        ...step,
        subFlow: ownAlias("flow", inner),
        subFlowType: inner.record.providerId,
        description: inner.record.description,
        authenticationExecutions: isCircle ? [] : toSteps(inner, `${option}.`, [...ancestors, inner]),
      };
    });

  const steps = authenticationExecutions && toSteps(flow, "", [flow]);
  return {
    module: "authentication_v2",
    path: flow.path,
    record: { alias, description, providerId, authenticationExecutions: steps },
    options: { rewrite_masked: options.rewrite_masked },
    paths,
  };
}

function stepsIn(flow: Entry | undefined): Entry[] {
  const steps = entriesIn(flow?.record.authenticationExecutions, `${flow?.path}.authenticationExecutions`);
  return steps.sort((one, other) => Number(one.record.priority) - Number(other.record.priority) || 0);
}

function namesIn(steps: Loose[]): string[] {
  return steps.flatMap(({ flowAlias, authenticatorConfig }) => [
    ...(flowAlias ? [`flow ${flowAlias}`] : []),
    ...(authenticatorConfig ? [`config ${authenticatorConfig}`] : []),
  ]);
}
