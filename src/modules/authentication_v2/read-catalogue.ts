import { concurrently } from "../../lib/concurrently.js";
import type { KeycloakAPI } from "../../lib/keycloak/api.js";
import { hasStatus } from "../../lib/keycloak/errors.js";
import type { FlowRecord, ProviderPlace } from "../../lib/keycloak/flows.js";
import type { Context } from "./context.js";
import { allSteps, type Flow, type NameKind, type PlacedStep } from "./model.js";
import type { Family } from "./read.js";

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
export async function readForeignNames({ api, task, names }: Context, { records }: Family): Promise<HeldName[]> {
  const held = await exportedNames(api).catch((error: unknown) => {
    // A reviewer's account may lack manage-realm; it sees everything but orphans.
    if (task.checkMode && hasStatus(error, 403)) return listedNames(api, records);
    throw error;
  });
  // Only what the server lists can be ours: it hides the built-in flow "saml ecp".
  const own = new Set<string | undefined>(records.map(({ alias }) => alias).filter((alias) => names.isRelated(alias)));
  return held.filter(({ owner }) => !own.has(owner));
}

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
  const owners = new Map<FlowRecord, string>();
  const configUsers: { alias: string; owner: string }[] = [];
  const claim = (flow: FlowRecord | undefined, owner: string): void => {
    if (!flow || owners.has(flow)) return;
    owners.set(flow, owner);
    for (const { flowAlias, authenticatorConfig } of flow.authenticationExecutions ?? []) {
      if (authenticatorConfig) configUsers.push({ alias: authenticatorConfig, owner });
      claim(byAlias.get(flowAlias ?? ""), owner);
    }
  };
  for (const flow of flows.filter(({ topLevel }) => topLevel)) claim(flow, flow.alias);
  return [
    ...flows.map((flow): HeldName => ({ kind: "flow", alias: flow.alias, id: flow.id, owner: owners.get(flow) })),
    ...configs.flatMap(({ id, alias }): HeldName[] => {
      const users = configUsers.filter((user) => user.alias === alias);
      return users.length === 0
        ? [{ kind: "config", alias, id }]
        : users.map((user) => ({ kind: "config", id, ...user }));
    }),
  ];
}

async function listedNames(api: KeycloakAPI, records: FlowRecord[]): Promise<HeldName[]> {
  const lists = await concurrently(records, async ({ id, alias: owner }): Promise<HeldName[]> => {
    const inner = (await api.flows.executions(owner)).flatMap(
      ({ flowId, displayName, authenticationConfig, alias }): HeldName[] => [
        ...(flowId && displayName ? [{ kind: "flow" as const, alias: displayName, id: flowId, owner }] : []),
        ...(authenticationConfig && alias ? [{ kind: "config" as const, alias, id: authenticationConfig, owner }] : []),
      ],
    );
    return [{ kind: "flow", alias: owner, id, owner }, ...inner];
  });
  return lists.flat();
}
