import { concurrently } from "../../lib/concurrently.js";
import type { KeycloakAPI } from "../../lib/keycloak/api.js";
import type { ExecutionRecord, FlowRecord } from "../../lib/keycloak/flows.js";
import type { Flow, StoredFlow } from "./model.js";
import type { TemporaryNames } from "./temporary-names.js";

/** The flow that a task names, and whatever an interrupted swap of it left. */
export interface Family {
  /** All of the realm's top-level flows. */
  records: FlowRecord[];
  main?: StoredFlow;
  temporary?: StoredFlow;
  partials: StoredFlow[];
}

export function membersOf({ main, temporary, partials }: Family): StoredFlow[] {
  return [main ?? [], temporary ?? [], partials].flat();
}

export function leftoversOf(family: Family): StoredFlow[] {
  return membersOf(family).filter((member) => member !== family.main);
}

/** Undefined when the realm does not exist. */
export async function readFamily(api: KeycloakAPI, names: TemporaryNames): Promise<Family | undefined> {
  // The flow usually exists, so its steps are not kept waiting for the list. A failure that matters comes again below.
  const [records, executions] = await Promise.all([
    api.flows.topLevel(),
    api.flows.executions(names.alias).catch(() => undefined),
  ]);
  if (!records) return undefined;
  const related = records.filter(({ alias }) => names.isRelated(alias));
  const stored = await concurrently(related, (record) =>
    readFlow(api, record, record.alias === names.alias ? executions : undefined),
  );
  return {
    records,
    main: stored.find(({ flow }) => flow.alias === names.alias),
    temporary: stored.find(({ flow }) => flow.alias === names.temporary),
    partials: stored.filter(({ flow }) => names.isPartial(flow.alias)),
  };
}

export async function readFlow(api: KeycloakAPI, record: FlowRecord, known?: ExecutionRecord[]): Promise<StoredFlow> {
  const executions = known ?? (await api.flows.executions(record.alias));
  // A deployed script's config belongs to the server, which attaches it to the step unasked.
  const configIds = executions.flatMap(({ authenticationConfig: id }) => (id && !id.startsWith("script-") ? [id] : []));
  const [configs, providers, types] = await Promise.all([
    concurrently(new Set(configIds), (id) => api.flows.config(id), 8),
    concurrently(executions, (execution) => api.flows.providerOf(execution)),
    concurrently(executions, (execution) => api.flows.subFlowTypeOf(execution)),
  ]);

  const flow: Flow = { alias: record.alias, type: record.providerId, description: record.description ?? "", steps: [] };
  const ancestors = [flow];
  for (const [position, execution] of executions.entries()) {
    const { level, requirement = "DISABLED", displayName: alias = "", description = "" } = execution;
    const config = configs.find(({ id }) => id === execution.authenticationConfig);
    const type = types[position];
    const subFlow = type === undefined ? undefined : { alias, type, description, steps: [] };
    ancestors[level]?.steps.push({
      requirement,
      provider: providers[position],
      config: config && { alias: config.alias, values: config.config ?? {} },
      subFlow,
    });
    if (subFlow) ancestors[level + 1] = subFlow;
  }
  return { flow, record, executions, configs };
}
