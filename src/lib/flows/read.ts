// A top-level flow as a tree, from the server's flat list of its steps or from the realm's export.

import type { KeycloakAPI } from "../keycloak/api.js";
import type { ConfigRecord, ExecutionRecord, ExportedFlows, FlowRecord } from "../keycloak/flows.js";
import { indexBy } from "../util/collections.js";
import { concurrently } from "../util/concurrently.js";
import type { Flow, Step, StoredFlow } from "./model.js";

export async function readFlow(api: KeycloakAPI, record: FlowRecord, known?: ExecutionRecord[]): Promise<StoredFlow> {
  const executions = known ?? (await api.flows.executions(record.alias));
  const [configs, providers, types] = await Promise.all([
    concurrently(configIdsIn(executions), (id) => api.flows.config(id), 8),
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

/** A deployed script's config belongs to the server, which attaches it to the step unasked. */
export function configIdsIn(executions: ExecutionRecord[]): Set<string> {
  return new Set(executions.flatMap(({ authenticationConfig: id }) => (id && !id.startsWith("script-") ? [id] : [])));
}

/** The export has no ids of steps, so those of `executions` are empty. */
export function flowInExport(exported: ExportedFlows, topAlias: string): StoredFlow | undefined {
  const flows = indexBy(exported.authenticationFlows, ({ alias }) => alias);
  const allConfigs = indexBy(exported.authenticatorConfig ?? [], ({ alias }) => alias);
  const top = flows.get(topAlias);
  if (!top) return undefined;

  const executions: ExecutionRecord[] = [];
  const configs = new Set<ConfigRecord>();
  const toFlow = (
    { alias, providerId, description = "", authenticationExecutions = [] }: FlowRecord,
    level: number,
  ): Flow => {
    const steps = authenticationExecutions.map((execution, index): Step => {
      const { requirement = "DISABLED", authenticator, flowAlias = "", authenticatorConfig = "" } = execution;
      const inner = flows.get(flowAlias);
      const provider = inner && inner.providerId !== "form-flow" ? undefined : authenticator;
      const config = provider ? allConfigs.get(authenticatorConfig) : undefined;
      if (config) configs.add(config);
      executions.push({
        id: "",
        level,
        index,
        flowId: inner?.id,
        displayName: inner?.alias,
        authenticationConfig: config?.id,
      });
      return {
        requirement,
        provider,
        config: config && { alias: config.alias, values: config.config ?? {} },
        subFlow: inner && toFlow(inner, level + 1),
      };
    });
    return { alias, type: providerId, description, steps };
  };
  return { flow: toFlow(top, 0), record: top, executions, configs: [...configs] };
}
