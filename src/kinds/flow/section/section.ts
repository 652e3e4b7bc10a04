// An export lists flows, sub-flows and configs side by side.

import { workOf } from "../../../lib/export/entry.js";
import { addressesIn, checkUnique, movesAmong, referencesIn, unlistedAmong } from "../../../lib/export/objects.js";
import { type OwnableEntry, ownableEntry, partsOf } from "../../../lib/export/ownable.js";
import { isSame, type JsonMap, type Listed, listedIn, mapOf, mapsIn } from "../../../lib/export/records.js";
import { ANYTHING, listOf } from "../../../lib/export/schema.js";
import type { DefinitionContext, Section } from "../../../lib/export/section.js";
import type { Address } from "../../../lib/reconcile/change.js";
import {
  ofClientPolicies,
  ofIdentityProvider,
  ofStepConfig,
  ofSubFlowCondition,
} from "../../../lib/references/index.js";
import { flag, text } from "../../../lib/schema/common.js";
import { isBuiltIn, isStandIn, planBuiltIns } from "../built-in/plan.js";
import { planMarks } from "../built-in/restore.js";
import { schema } from "../schema.js";
import { fillDefaults } from "./defaults.js";
import { flowEntries, flows } from "./entries.js";
import { gatherFlows } from "./gather.js";
import { readFlows } from "./read.js";
import { FlowTrees } from "./trees.js";

/** Follows the alias of a flow that an interrupted swap has left, which the flow's own plan clears up. */
const SWAP_SUFFIX = /_tmp_for_swap(_partial_\w+)?$/;

const { requirement, subFlowType, authenticationConfig } = schema.$defs.step.properties;
const { default: _ofTask, ...flowType } = subFlowType;
const step = {
  type: "object",
  required: ["requirement"],
  properties: {
    requirement,
    authenticator: text,
    authenticatorConfig: { ...text, aliases: ["authenticator_config"] },
    flowAlias: { ...text, aliases: ["flow_alias"] },
    priority: { type: "integer" },
    authenticatorFlow: { ...flag, aliases: ["authenticator_flow"] },
    autheticatorFlow: ANYTHING,
    userSetupAllowed: ANYTHING,
  },
} as const;

export const section: Section = {
  keys: {
    authenticationFlows: listOf(
      {
        type: "object",
        required: ["alias"],
        properties: {
          id: ANYTHING,
          alias: schema.properties.alias,
          movedFrom: { ...schema.properties.moved_from, aliases: ["moved_from"] },
          description: schema.properties.description,
          providerId: { ...flowType, aliases: ["provider_id"] },
          topLevel: { ...flag, aliases: ["top_level"] },
          builtIn: { ...flag, aliases: ["built_in"] },
          authenticationExecutions: { ...listOf(step), aliases: ["authentication_executions"] },
        },
      },
      { namedBy: ["alias"], description: "The login flows and their sub-flows, side by side." },
    ),
    authenticatorConfig: listOf(
      { type: "object", properties: { id: ANYTHING, ...authenticationConfig.properties } },
      { namedBy: ["alias"], description: "The settings that steps of flows name." },
    ),
  },
  meanings: { authenticationFlows: /^flows$/ },
  strictKeys: ["authenticationFlows", "authenticatorConfig"],

  check(context) {
    const { definition, report, isSound } = context;
    const listed = listedIn(definition.authenticationFlows, "authenticationFlows");
    checkUnique(listed, "alias", report);
    if (!isSound("authenticationFlows") || !isSound("authenticatorConfig")) return;
    for (const { path } of listed.filter(hasUnclearOrder))
      report.refuse(`${path}.authenticationExecutions`, "the order is unclear. Give every step a priority, or none.");
    const given = new FlowTrees(definition);
    const own = given.topLevel.filter(({ record }) => !record.builtIn);
    flows.check(context, flowEntries(own, given, report));
  },

  readAsExport: readFlows,
  fillDefaults,
  objects,
  references: ({ authenticatorConfig }) =>
    referencesIn(listedIn(authenticatorConfig, "authenticatorConfig"), ({ config }) => [
      ...ofStepConfig(undefined, config),
      ...ofSubFlowCondition(config),
    ]),
  moves: ({ authenticationFlows }, report) =>
    movesAmong(listedIn(authenticationFlows, "authenticationFlows"), "flow", "alias", report),

  // Whatever binds a flow is judged by its steps. A swap moves the bindings that it saw, before other steps change any.
  plannedIn: "first",
  async plan(context) {
    const { definition, report, options } = context;
    const [given, stored] = [new FlowTrees(definition), new FlowTrees(context.stored.record)];
    skipUnused(context, given, stored);
    const builtIn = await planBuiltIns(context, given, stored);
    const own = given.topLevel.filter(({ record }) => !isBuiltIn(record.alias, given, stored));
    const entries = flowEntries(own, given, report, stored, builtIn.names).map((entry) => ({
      ...entry,
      options: { rewrite_masked: options.rewrite_masked },
    }));
    const work = [...builtIn.steps, ...workOf(await flows.plan(context, entries))];
    return { first: [...work, ...planMarks(context, given, stored, work)] };
  },

  pruning: {
    name: "flows",
    // A swap replaces a flow by a new one.
    ownable: { entriesIn: ownableFlows, changesIds: true },
    keepsBuiltIns: true,
    isInEveryExport: true,
    unlisted(context) {
      const stored = new FlowTrees(context.stored.record);
      const declared = objects(context.definition).map(({ name }) => name);
      return unlistedAmong(objects, context).filter(
        ({ name }) =>
          !stored.flows.get(name)?.record.builtIn &&
          !isStandIn(name, stored) &&
          !declared.includes(name.replace(SWAP_SUFFIX, "")),
      );
    },
    listOf: () => ["authenticationFlows"],
    async remove(context, addresses) {
      const bound = await flowsInUse(context);
      for (const { name } of addresses.filter((one) => bound.has(one.name)))
        context.pruneReport.refuse(
          "",
          `flow '${name}' would be removed, but stays in use. Declare it, or bind another flow.`,
        );
      return flows.remove(
        context,
        addresses.flatMap(({ name }) => (bound.has(name) ? [] : { alias: name })),
      );
    },
  },

  gather: gatherFlows,

  ownFiles(definition) {
    const trees = new FlowTrees(definition);
    return trees.topLevel.map(({ record }) => {
      const parts = partsOfFlow(trees, record.alias).map((part) => part.record);
      return { folder: "flows", name: String(record.alias), records: [record, ...parts] };
    });
  },
};

/** Its sub-flows and configs, at any depth. */
function partsOfFlow(trees: FlowTrees, alias: unknown): Listed[] {
  return trees
    .stepsUnder(alias)
    .flatMap(({ flowAlias, authenticatorConfig }) => [
      flowAlias ? trees.flows.get(String(flowAlias)) : undefined,
      authenticatorConfig ? trees.configs.get(String(authenticatorConfig)) : undefined,
    ])
    .filter((part) => part !== undefined);
}

function ownableFlows(realm: JsonMap): OwnableEntry[] {
  const trees = new FlowTrees(realm);
  return trees.topLevel.flatMap((flow) => {
    const name = String(flow.record.alias);
    const standsFor = SWAP_SUFFIX.test(name) ? name.replace(SWAP_SUFFIX, "") : undefined;
    return [
      { ...ownableEntry(flow, { kind: "flow", name }), standsFor },
      ...partsOf("flow", partsOfFlow(trees, name), () => name),
    ];
  });
}

/** The flows that no other flow has as a sub-flow. */
function objects({ authenticationFlows }: JsonMap): Address[] {
  const steps = mapsIn(authenticationFlows).flatMap((flow) => mapsIn(flow.authenticationExecutions));
  const nested = new Set(steps.map(({ flowAlias }) => flowAlias));
  return addressesIn(authenticationFlows, "flow", "alias").filter(({ name }) => !nested.has(name));
}

/** A step without a priority keeps its place in the list, which it cannot where priorities move the others. */
function hasUnclearOrder({ record }: Listed): boolean {
  const steps = mapsIn(record.authenticationExecutions);
  const priorities = steps.flatMap(({ priority }) => priority ?? []).map(Number);
  return priorities.length < steps.length && priorities.some((one, index) => one < Number(priorities[index - 1]));
}

/** Names the sub-flows and configs that belong to no flow. */
function skipUnused({ skipped }: DefinitionContext, given: FlowTrees, stored: FlowTrees): void {
  const differs = (alias: unknown): boolean => !isSame(given.outline(alias), stored.outline(alias));
  const steps = given.topLevel.flatMap(({ record }): JsonMap[] => [
    { flowAlias: record.alias },
    ...given.stepsUnder(record.alias),
  ]);
  const [usedFlows, usedConfigs] = ["flowAlias", "authenticatorConfig"].map(
    (key) => new Set(steps.map((one) => one[key])),
  );
  for (const [alias, { path }] of given.flows)
    if (!usedFlows?.has(alias) && differs(alias))
      skipped.push({
        kind: "flow",
        name: alias,
        reason: "no top-level flow of the definition has this sub-flow.",
        path,
      });
  for (const [alias, { record, path }] of given.configs)
    if (!usedConfigs?.has(alias) && !isSame(record, stored.configs.get(alias)?.record))
      skipped.push({ kind: "config", name: alias, reason: "no flow of the definition has this config.", path });
}

/** The aliases of the flows that something uses in the realm as planned. */
async function flowsInUse({ view, stored }: DefinitionContext): Promise<Set<unknown>> {
  const [settings, clients, providers] = await Promise.all([
    view.settings.afterRun(),
    view.clients.allAfterRun(),
    view.identityProviders.allAfterRun(),
  ]);
  const aliasById = new Map(mapsIn(stored.record.authenticationFlows).map(({ id, alias }) => [id, alias]));
  return new Set([
    ...Object.entries(settings).flatMap(([key, alias]) => (key.endsWith("Flow") ? [alias] : [])),
    ...clients.flatMap((client) =>
      Object.values(mapOf(client.authenticationFlowBindingOverrides)).map((id) => aliasById.get(id)),
    ),
    ...[...providers.flatMap(ofIdentityProvider), ...ofClientPolicies(settings)].flatMap(({ to }) =>
      to.kind === "flow" ? to.name : [],
    ),
  ]);
}
