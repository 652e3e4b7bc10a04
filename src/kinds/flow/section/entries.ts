// A definition's flows as options of the kind, which takes each flow as a tree.
import { Entries, type Entry } from "../../../lib/export/entry.js";
import { type JsonMap, type Listed, mapOf } from "../../../lib/export/records.js";
import type { Report } from "../../../lib/task/report.js";
import { MASK } from "../../../lib/util/masks.js";
import { didYouMean } from "../../../lib/util/suggest.js";
import type { Name } from "../flow/names.js";
import { kind } from "../kind.js";
import { schema } from "../schema.js";
import { type FlowTrees, stepsIn } from "./trees.js";

export const flows = new Entries(kind, schema);

interface Trees {
  given: FlowTrees;
  /** Unknown before the first request. */
  stored?: FlowTrees;
  /** The sub-flows and configs that belong to a flow already, as `flow ALIAS` or `config ALIAS`. */
  claimed: Set<string>;
}

/** `planned` are the sub-flows and configs that the run gives to built-in flows. */
export function flowEntries(
  own: Listed[],
  given: FlowTrees,
  report: Report,
  stored?: FlowTrees,
  planned: Name[] = [],
): Entry[] {
  const builtIn = stored?.topLevel.filter(({ record }) => record.builtIn) ?? [];
  const claimed = new Set([
    ...planned.map(({ kind, alias }) => `${kind} ${alias}`),
    ...builtIn.flatMap(({ record }) => namesIn(stored?.stepsUnder(record.alias) ?? [])),
    ...given.topLevel.map(({ record }) => `flow ${record.alias}`),
  ]);
  return own.map((flow) => flowEntry(flow, { given, stored, claimed }, report));
}

function flowEntry(flow: Listed, { given, stored, claimed }: Trees, report: Report): Entry {
  const { alias, description, providerId, authenticationExecutions } = flow.record;
  const paths: Record<string, string> = {};
  const held = namesIn(stored?.stepsUnder(alias) ?? []);

  /** An import lets flows share a sub-flow or a config, which the Admin API cannot. */
  const ownAlias = (kind: string, { record, path }: Listed): string => {
    let own = String(record.alias);
    const takeHeld = (): boolean =>
      held.includes(`${kind} ${own}`) && held.splice(held.indexOf(`${kind} ${own}`), 1).length > 0;
    while (!takeHeld() && claimed.has(`${kind} ${own}`)) own += ` of ${alias}`;
    if (stored && own !== record.alias)
      report.warn(path, `'${record.alias}' is used more than once, so flow '${alias}' has a copy, '${own}'.`);
    claimed.add(`${kind} ${own}`);
    return own;
  };
  const find = (entries: Map<string, Listed>, name: unknown, path: string): Listed | undefined => {
    const found = entries.get(String(name));
    if (name && !found)
      report.refuse(path, `the definition lacks '${name}'.${didYouMean(String(name), entries.keys())}`);
    return found;
  };
  const toConfig = (entry: Listed): JsonMap => {
    const own = ownAlias("config", entry);
    const storedValues = mapOf(stored?.configs.get(own)?.record.config);
    const values = Object.entries(mapOf(entry.record.config));
    const lost = values.filter(([key, value]) => stored && value === MASK && !storedValues[key]);
    for (const [key] of lost)
      report.warn(`${entry.path}.config.${key}`, "left unset, since the definition has only its mask.");
    return { alias: own, config: Object.fromEntries(values.filter((value) => !lost.includes(value))) };
  };
  const toSteps = (parent: Listed, prefix: string, ancestors: Listed[]): JsonMap[] =>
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
      if (isCircle) report.refuse(`${path}.flowAlias`, `'${record.flowAlias}' would contain itself.`);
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
    path: flow.path,
    record: { alias, description, providerId, authenticationExecutions: steps },
    paths,
  };
}

function namesIn(steps: JsonMap[]): string[] {
  return steps.flatMap(({ flowAlias, authenticatorConfig }) => [
    ...(flowAlias ? [`flow ${flowAlias}`] : []),
    ...(authenticatorConfig ? [`config ${authenticatorConfig}`] : []),
  ]);
}
