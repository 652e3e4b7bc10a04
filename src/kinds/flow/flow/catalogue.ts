import { hasStatus } from "../../../lib/connection/errors.js";
import { allSteps, type Flow, type PlacedStep } from "../../../lib/flows/model.js";
import type { KeycloakAPI } from "../../../lib/keycloak/api.js";
import type { FlowRecord, ProviderPlace } from "../../../lib/keycloak/flows.js";
import { groupBy } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import type { Context } from "../schema.js";
import type { NameKind } from "./names.js";
import { type Family, membersOf } from "./read.js";

export interface HeldName {
  kind: NameKind;
  alias: string;
  id: string;
  /** The top-level flow that it is or belongs to. An orphan has none. */
  owner?: string;
}

/** What a new flow is checked against. */
export interface Catalogue {
  foreignNames: HeldName[];
  providers: Map<string, string[]>;
}

export async function readCatalogue(context: Context, family: Family, desired: Flow): Promise<Catalogue> {
  const [foreignNames, providers] = await Promise.all([
    readForeignNames(context, family),
    readProviders(context.api, desired),
  ]);
  return { foreignNames, providers };
}

/** The names in the realm that the flow and its leftovers do not hold themselves. */
export async function readForeignNames({ api, report }: Context, { names, records }: Family): Promise<HeldName[]> {
  const held = await exportedNames(api).catch((error: unknown) => {
    // A reviewer's account may lack manage-realm; it sees everything but orphans.
    if (report.task.checkMode && hasStatus(error, 403)) return listedNames(api, records);
    throw error;
  });
  const own = new Set<string | undefined>(records.map(({ alias }) => alias).filter((alias) => names.isRelated(alias)));
  return held.filter(({ owner }) => !own.has(owner));
}

/** What the flow shares with another is not taken from it: the other gets a copy, or the swap is refused. */
export function withoutShared(foreign: HeldName[], family: Family): HeldName[] {
  const own = new Set(
    membersOf(family).flatMap(({ executions }) => executions.flatMap((row) => [row.flowId, row.authenticationConfig])),
  );
  return foreign.filter(({ id }) => !own.has(id));
}

/** Which list of providers a step draws on. */
export function placeOf({ step, parent }: PlacedStep): string {
  return step.subFlow ? "form" : parent.type;
}

/** The lists that the flow draws on; the others only when they are needed to explain a mistake. */
async function readProviders(api: KeycloakAPI, desired: Flow): Promise<Map<string, string[]>> {
  const places: ProviderPlace[] = ["basic-flow", "client-flow", "form-flow", "form"];
  const steps = allSteps(desired).filter(({ step }) => step.provider !== undefined);
  const lists = new Map<string, string[]>();
  const read = (wanted: ProviderPlace[]): Promise<unknown> =>
    concurrently(wanted, async (place) => lists.set(place, await api.flows.providers(place)));
  await read(places.filter((place) => steps.some((placed) => placeOf(placed) === place)));
  if (steps.some((placed) => !lists.get(placeOf(placed))?.includes(placed.step.provider ?? ""))) {
    await read(places.filter((place) => !lists.has(place)));
  }
  return lists;
}

async function exportedNames(api: KeycloakAPI): Promise<HeldName[]> {
  const { authenticationFlows: flows, authenticatorConfig: configs = [] } = await api.flows.export();
  const byAlias = new Map(flows.map((flow) => [flow.alias, flow]));
  const configIds = groupBy(configs, ({ alias }) => alias);
  const held: HeldName[] = [];
  // An import can put one sub-flow or config into several flows. It is then listed for each.
  const claim = (flow: FlowRecord | undefined, owner: string, seen: Set<FlowRecord>): void => {
    if (!flow || seen.has(flow)) return;
    seen.add(flow);
    held.push({ kind: "flow", alias: flow.alias, id: flow.id, owner });
    for (const { flowAlias = "", authenticatorConfig = "" } of flow.authenticationExecutions ?? []) {
      for (const { id, alias } of configIds.get(authenticatorConfig) ?? [])
        held.push({ kind: "config", alias, id, owner });
      claim(byAlias.get(flowAlias), owner, seen);
    }
  };
  for (const flow of flows.filter(({ topLevel }) => topLevel)) claim(flow, flow.alias, new Set());
  const owned = new Set(held.map(({ id }) => id));
  const orphans = (kind: NameKind, records: { id: string; alias: string }[]): HeldName[] =>
    records.filter(({ id }) => !owned.has(id)).map(({ id, alias }) => ({ kind, alias, id }));
  return [...held, ...orphans("flow", flows), ...orphans("config", configs)];
}

async function listedNames(api: KeycloakAPI, records: FlowRecord[]): Promise<HeldName[]> {
  const lists = await concurrently(records, async ({ id, alias: owner }): Promise<HeldName[]> => {
    // The server cannot list a flow that has a step of an uninstalled provider.
    const executions = await api.flows.executions(owner).catch((error: unknown) => {
      if (hasStatus(error, 404)) return [];
      throw error;
    });
    const inner = executions.flatMap(({ flowId, displayName, authenticationConfig, alias }): HeldName[] => [
      ...(flowId && displayName ? [{ kind: "flow" as const, alias: displayName, id: flowId, owner }] : []),
      ...(authenticationConfig && alias ? [{ kind: "config" as const, alias, id: authenticationConfig, owner }] : []),
    ]);
    return [{ kind: "flow", alias: owner, id, owner }, ...inner];
  });
  return lists.flat();
}
