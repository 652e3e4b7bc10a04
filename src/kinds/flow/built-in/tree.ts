// A built-in flow as a tree. Its steps are changed where they stand, so each knows its place on the server.
import { type JsonMap, mapOf } from "../../../lib/export/records.js";
import type { Config, Flow, Step } from "../../../lib/flows/model.js";
import { withoutEmpty } from "../../../lib/util/collections.js";
import { type FlowTrees, stepsIn } from "../section/trees.js";

export interface Tree extends Flow {
  steps: TreeStep[];
}

export interface TreeStep extends Step {
  /** Counts the steps depth first, as they stood when the tree was read. */
  position: number;
  /** NaN where a definition gives none. */
  priority: number;
  subFlow?: Tree;
}

/** Each flow, description, list of steps and config comes from the first of `sources` that has it. */
export function treeOf(topAlias: string, ...sources: FlowTrees[]): Tree {
  let count = 0;
  const toConfig = (alias: string): Config => {
    const [entry] = sources.flatMap(({ configs }) => configs.get(alias) ?? []);
    const values = Object.entries(mapOf(entry?.record.config)).filter(([, value]) => (value ?? "") !== "");
    return { alias, values: Object.fromEntries(values.map(([key, value]) => [key, String(value)])) };
  };
  const toTree = (alias: string, ancestors: string[]): Tree => {
    const entries = sources.flatMap(({ flows }) => flows.get(alias) ?? []);
    const having = (key: string): (typeof entries)[number] | undefined =>
      entries.find(({ record }) => record[key] !== undefined);
    const listed = ancestors.includes(alias) ? [] : stepsIn(having("authenticationExecutions"));
    const steps = listed.map(({ record }): TreeStep => {
      const position = count++;
      const subFlow = record.flowAlias ? toTree(String(record.flowAlias), [...ancestors, alias]) : undefined;
      const provider = subFlow && subFlow.type !== "form-flow" ? undefined : (record.authenticator as string);
      const config = provider && record.authenticatorConfig ? toConfig(String(record.authenticatorConfig)) : undefined;
      const [priority, requirement] = [Number(record.priority), String(record.requirement)];
      return { position, priority, requirement, provider, config, subFlow };
    });
    const type = String(having("providerId")?.record.providerId ?? "basic-flow");
    return { alias, type, description: String(having("description")?.record.description ?? ""), steps };
  };
  return toTree(topAlias, []);
}

/** The flow and its sub-flows as an export has them. */
export function recordsOf(top: Tree): JsonMap[] {
  return flowsIn(top).map((flow) => recordOf(flow, flow === top));
}

/** An empty description is kept, since an omitted one stands for Keycloak's. */
function recordOf({ alias, description, type, steps }: Tree, topLevel: boolean): JsonMap {
  const authenticationExecutions = steps.map(({ provider, subFlow, requirement, priority, config }) =>
    withoutEmpty({
      authenticator: provider,
      flowAlias: subFlow?.alias,
      authenticatorFlow: subFlow && true,
      requirement,
      priority,
      authenticatorConfig: config?.alias,
    }),
  );
  return { alias, description, providerId: type, topLevel, builtIn: true, authenticationExecutions };
}

/** Every step, depth first. */
export function stepsOf({ steps }: Tree): TreeStep[] {
  return steps.flatMap((step) => [step, ...(step.subFlow ? stepsOf(step.subFlow) : [])]);
}

/** The flow and all its sub-flows. */
export function flowsIn(flow: Tree): Tree[] {
  return [flow, ...stepsOf(flow).flatMap(({ subFlow }) => subFlow ?? [])];
}

export function mapSteps(flow: Tree, change: (step: TreeStep) => TreeStep): Tree {
  const steps = flow.steps.map((step) => change({ ...step, subFlow: step.subFlow && mapSteps(step.subFlow, change) }));
  return { ...flow, steps };
}

export function nameOf({ subFlow, provider }: Step): string {
  return subFlow ? `sub-flow '${subFlow.alias}'` : String(provider);
}

/** For each step of `one`, at any depth, the same step in `other`. A sub-flow that was renamed is known by its steps. */
export function counterparts(one: Tree, other: Tree, found = new Map<TreeStep, TreeStep>()): Map<TreeStep, TreeStep> {
  const free = new Set(other.steps);
  for (const isSame of [hasSameName, sharesProviders])
    for (const step of one.steps.filter((candidate) => !found.has(candidate))) {
      const twin = [...free].find(
        (candidate) => step.subFlow?.type === candidate.subFlow?.type && isSame(step, candidate),
      );
      if (!twin) continue;
      free.delete(twin);
      found.set(step, twin);
      if (step.subFlow && twin.subFlow) counterparts(step.subFlow, twin.subFlow, found);
    }
  return found;
}

function hasSameName(one: TreeStep, other: TreeStep): boolean {
  return nameOf(one) === nameOf(other);
}

function sharesProviders({ subFlow: one }: TreeStep, { subFlow: other }: TreeStep): boolean {
  const providers = (flow?: Tree): string[] =>
    (flow ? stepsOf(flow) : []).flatMap(({ provider }) =>
      provider?.startsWith("conditional-") ? [] : (provider ?? []),
    );
  return providers(one).some((provider) => providers(other).includes(provider));
}
