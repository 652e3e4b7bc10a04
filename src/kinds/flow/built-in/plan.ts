// Built-in flows are changed where they stand, since the server lets nobody replace them.
import type { Listed } from "../../../lib/export/records.js";
import type { DefinitionContext } from "../../../lib/export/section.js";
import type { Step } from "../../../lib/reconcile/step.js";
import { innerNames, type Name, nameKey, withInnerNames } from "../flow/names.js";
import { type FlowTrees, RETIRED_FLOW } from "../section/trees.js";
import { isStandingIn, planChange } from "./change.js";
import { editsBetween } from "./edits.js";
import { fitted, sharedAmong } from "./fit.js";
import { isRetiredAsMade, Stock } from "./stock.js";
import { type Tree, treeOf } from "./tree.js";
import { wantedFlow } from "./wanted.js";
import { STAND_IN_SUFFIX } from "./write.js";

const NEEDS_EXACT = "this built-in flow differs from the definition. It is changed only where exact covers flows.";
const NEEDS_COPY = "To use this version, give the flow and its sub-flows new aliases, and bind it.";

interface Realm {
  given: FlowTrees;
  stored: FlowTrees;
  stock: Stock;
  /** The sub-flows and configs that the built-in flows planned so far will have. */
  planned: Name[];
}

export interface BuiltInPlan {
  steps: Step[];
  /** The sub-flows and configs of the flows as planned. */
  names: Name[];
}

/** Whether a flow of the definition stands for a built-in one. */
export function isBuiltIn(alias: unknown, given: FlowTrees, stored: FlowTrees): boolean {
  return (alias === RETIRED_FLOW ? given : stored).flows.get(String(alias))?.record.builtIn === true;
}

export function isStandIn(alias: string, stored: FlowTrees): boolean {
  return alias.endsWith(STAND_IN_SUFFIX) && isBuiltIn(alias.slice(0, -STAND_IN_SUFFIX.length), stored, stored);
}

export async function planBuiltIns(
  context: DefinitionContext,
  given: FlowTrees,
  stored: FlowTrees,
): Promise<BuiltInPlan> {
  const stock = new Stock(context.initial.record, context.stored.record);
  const realm: Realm = { given, stored, stock, planned: [] };
  const steps: Step[] = [];
  for (const { record } of stored.topLevel) {
    const alias = String(record.alias);
    // One that has lost its mark is the definition's own, if it lists it.
    const isInPlace = record.builtIn ? alias !== RETIRED_FLOW : stock.has(alias) && !given.flows.has(alias);
    if (isInPlace) steps.push(...(await planOne(context, alias, realm)));
  }

  const reason = "Keycloak 22 removed this built-in flow and the providers of its steps.";
  const hasRetired = isBuiltIn(RETIRED_FLOW, given, stored);
  if (hasRetired && !isRetiredAsMade(treeOf(RETIRED_FLOW, given)))
    context.skipped.push({ kind: "flow", name: RETIRED_FLOW, reason, at: { kind: "flow", name: RETIRED_FLOW } });
  return { steps, names: realm.planned };
}

async function planOne(context: DefinitionContext, alias: string, realm: Realm): Promise<Step[]> {
  const { given, stored, stock, planned } = realm;
  const listed = given.flows.get(alias);
  const standInAlias = alias + STAND_IN_SUFFIX;
  const isLeftover = stored.flows.has(standInAlias) && !given.flows.has(standInAlias);
  const isCovered = listed
    ? context.isNewRealm || context.isExact("flows")
    : context.coversBuiltIns && !context.isOthers({ kind: "flow", name: alias });
  // A flow that an interrupted run has left half changed is finished, or else put back, whatever `exact` says.
  const applies = isCovered || isLeftover;
  if (!applies && !listed?.record.authenticationExecutions) return [];

  const current = treeOf(alias, stored);
  const declared = listed && treeOf(alias, given, stock.trees, stored);
  const asItWas = (): Tree => (isStandingIn(context, alias) ? copiedIn(treeOf(standInAlias, stored), alias) : current);
  const source = declared ?? (isCovered ? undefined : asItWas());
  const skip = (reason: string): Step[] => {
    context.skipped.push({ kind: "flow", name: alias, reason, path: listed?.path });
    return [];
  };
  const { flow, unmet } = wantedFlow(current, source, stock);
  if (unmet.length > 0) {
    const fate = flow ? "" : " The whole flow stays as it is.";
    skip(`a built-in flow cannot gain or lose a step, and ${unmet.join(", and ")}.${fate} ${NEEDS_COPY}`);
  }
  if (!flow) return [];

  const foreign = foreignNames(alias, realm);
  const { flow: wanted, lost, unverified } = fitted(current, flow, foreign, applies && context.options.rewrite_masked);
  const edits = editsBetween(current, wanted);
  const differs = edits.length > 0 || wanted.description !== current.description;
  if (!applies) return differs ? skip(NEEDS_EXACT) : [];
  const shared = sharedAmong(current, edits, foreign);
  if (shared) return skip(`another flow also has '${shared}', and would change with it. ${NEEDS_COPY}`);
  if (!differs && !listed && !isLeftover) return [];

  for (const path of lost) context.report.warn(path, "left unset, since the definition has only its mask.");
  if (listed) checkGiven(context, listed, realm);
  context.unverified.push(...unverified);
  planned.push(...innerNames(wanted));
  const standIn = isLeftover ? "leftover" : given.flows.has(standInAlias) ? "declared" : undefined;
  const report = listed ? context.report.within(listed.path) : context.report;
  return planChange(context, { stored: current, wanted, edits, standIn, report });
}

/** The flow that a stand-in is a copy of. The server puts the copy's alias before each of the others. */
function copiedIn(standIn: Tree, alias: string): Tree {
  return { ...(withInnerNames(standIn, (_kind, name) => name.replace(`${standIn.alias} `, "")) as Tree), alias };
}

/** The name keys of all flows and configs but those that only this flow has. */
function foreignNames(alias: string, { stored, planned }: Realm): Set<string> {
  const namesIn = (top: unknown): string[] => innerNames(treeOf(String(top), stored)).map(nameKey);
  const own = namesIn(alias);
  const all = [
    ...Array.from(stored.flows.keys(), (name) => nameKey({ kind: "flow", alias: name })),
    ...Array.from(stored.configs.keys(), (name) => nameKey({ kind: "config", alias: name })),
  ];
  const others = stored.topLevel.flatMap(({ record }) => (record.alias === alias ? [] : namesIn(record.alias)));
  return new Set([...all.filter((name) => !own.includes(name)), ...others, ...planned.map(nameKey)]);
}

/** A config that is named and not given would be written empty. */
function checkGiven({ report }: DefinitionContext, { record, path }: Listed, { given, stock, stored }: Realm): void {
  for (const { authenticatorConfig: alias } of given.stepsUnder(record.alias))
    if (alias && ![given, stock.trees, stored].some(({ configs }) => configs.has(String(alias))))
      report.refuse(path, `the definition lacks the config '${alias}'.`);
}
