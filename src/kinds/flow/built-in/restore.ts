// A built-in flow can lose its mark through the Admin API, and can then be deleted. `exact` undoes both.
import { type JsonMap, mapsIn } from "../../../lib/export/records.js";
import type { DefinitionContext } from "../../../lib/export/section.js";
import { allSteps } from "../../../lib/flows/model.js";
import type { KeycloakAPI } from "../../../lib/keycloak/api.js";
import { changeOf } from "../../../lib/reconcile/change.js";
import { type Step, stepsOf, type Work } from "../../../lib/reconcile/step.js";
import { FlowTrees } from "../section/trees.js";
import { isOptional } from "./stock.js";
import { counterparts, mapSteps, recordsOf, type Tree, treeOf } from "./tree.js";

/** Adds the deleted ones to the definition, so that they are built like any other flow. */
export function declareDeleted({ definition, stored, initial, skipped, isAbsent }: DefinitionContext): void {
  const [given, held, stock] = [new FlowTrees(definition), new FlowTrees(stored.record), new FlowTrees(initial.record)];
  const renamed = held.topLevel
    .filter(({ record }) => record.builtIn && !stock.flows.has(String(record.alias)))
    .map(({ record }) => treeOf(String(record.alias), held));
  const release = ({ keycloakVersion }: JsonMap): string | undefined => /^\d+\.\d+/.exec(String(keycloakVersion))?.[0];

  for (const name of stock.topLevel.map(({ record }) => String(record.alias))) {
    if (given.flows.has(name) || held.flows.has(name) || isAbsent({ kind: "flow", name })) continue;
    const newest = treeOf(name, stock);
    const twin = renamed.find((flow) => flow.steps.every((step) => counterparts(flow, newest).has(step)));
    if (twin) {
      skipped.push({ kind: "flow", name, reason: `it was renamed to '${twin.alias}'. Only you can rename it back.` });
      continue;
    }
    const flow = release(stored.record) === release(initial.record) ? newest : withoutOptional(newest);
    const records = recordsOf(flow).filter(({ alias }) => !given.flows.has(String(alias)));
    const configs = allSteps(flow).flatMap(({ step: { config } }) =>
      config && !given.configs.has(config.alias) ? { alias: config.alias, config: config.values } : [],
    );
    definition.authenticationFlows = [...mapsIn(definition.authenticationFlows), ...records];
    definition.authenticatorConfig = [...mapsIn(definition.authenticatorConfig), ...configs];
  }
}

/** Another version may lack their providers. */
function withoutOptional(flow: Tree): Tree {
  const trimmed = (one: Tree): Tree => ({ ...one, steps: one.steps.filter((step) => !isOptional(step)) });
  return trimmed(mapSteps(flow, (step) => ({ ...step, subFlow: step.subFlow && trimmed(step.subFlow) })));
}

/** The steps that give the mark back, after `earlier` has built or changed the flows. */
export function planMarks(context: DefinitionContext, given: FlowTrees, stored: FlowTrees, earlier: Work[]): Step[] {
  const { api, initial, coversBuiltIns, isExact, isAbsent } = context;
  const changed = stepsOf(earlier).flatMap(({ changes }) => changes.map(({ name }) => name));
  const lacksMark = (name: string): boolean => {
    const [listed, held] = [given.flows.get(name)?.record, stored.flows.get(name)?.record];
    if (held?.builtIn) return false;
    return listed
      ? listed.builtIn === true && isExact("flows")
      : coversBuiltIns && !!held && !isAbsent({ kind: "flow", name });
  };
  const names = new FlowTrees(initial.record).topLevel.map(({ record }) => String(record.alias));
  return names.filter(lacksMark).map((name) => {
    const change = changeOf({ kind: "flow", name }, { before: { builtIn: false }, after: { builtIn: true } });
    return {
      changes: [changed.includes(name) ? { ...change, isSideEffect: true } : change],
      run: () => mark(api, name),
    };
  });
}

/** The flow itself goes last: until then, the next run knows that there is work left. */
async function mark(api: KeycloakAPI, alias: string): Promise<void> {
  const exported = await api.flows.export();
  const trees = new FlowTrees({ ...exported });
  for (const name of [...trees.stepsUnder(alias).map(({ flowAlias }) => flowAlias), alias]) {
    const flow = exported.authenticationFlows.find((one) => one.alias === name);
    if (flow && !flow.builtIn) await api.flows.mark(flow);
  }
}
