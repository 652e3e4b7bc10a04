// The flows and configs of an export, from ordinary reads. No read shows those that belong to no top-level flow.
import { hasStatus } from "../../../lib/connection/errors.js";
import type { JsonMap } from "../../../lib/export/records.js";
import { configIdsIn } from "../../../lib/flows/read.js";
import type { KeycloakAPI } from "../../../lib/keycloak/api.js";
import type { ExecutionRecord, FlowRecord } from "../../../lib/keycloak/flows.js";
import { unlessForbidden } from "../../../lib/keycloak/statuses.js";
import type { Context } from "../../../lib/reconcile/kind.js";
import { sortedBy } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import { failAsUnreadable } from "../flow/from-export.js";
import { HIDDEN_FLOW, HIDDEN_FLOW_RECORD } from "../flow/names.js";

export async function readFlows({ api, view }: Context): Promise<JsonMap> {
  const topLevel = (await Promise.all([view.flows.all(), readHiddenFlow(api)])).flat();
  const executions = (await concurrently(topLevel.filter(hasInnerParts), (flow) => readExecutions(api, flow))).flat();
  const [subFlows, configs] = await Promise.all([
    // The list of steps does not tell whether a sub-flow is built in.
    concurrently(new Set(executions.flatMap(({ flowId }) => flowId ?? [])), (id) => api.flows.byId(id)),
    concurrently(configIdsIn(executions), (id) => api.flows.config(id)),
  ]);
  return {
    // An import can make a top-level flow the sub-flow of another.
    authenticationFlows: sortedBy([...topLevel, ...subFlows.filter((one) => !one.topLevel)], ({ alias }) => alias),
    authenticatorConfig: sortedBy(configs, ({ alias }) => alias),
  };
}

/** A flow's record names its sub-flows and configs by alias, but they are read by the ids in its list of steps. */
function hasInnerParts({ authenticationExecutions = [] }: FlowRecord): boolean {
  return authenticationExecutions.some(({ flowAlias, authenticatorConfig }) => flowAlias || authenticatorConfig);
}

function readExecutions(api: KeycloakAPI, flow: FlowRecord): Promise<ExecutionRecord[]> {
  return api.flows
    .executions(flow.alias)
    .catch((error: unknown) => (hasStatus(error, 404) ? failAsUnreadable(api, flow) : Promise.reject(error)));
}

/** The server leaves this flow out of its list, but its steps lead to it. */
async function readHiddenFlow(api: KeycloakAPI): Promise<FlowRecord[]> {
  const steps = await api.flows
    .executions(HIDDEN_FLOW)
    .catch((error: unknown) => (hasStatus(error, 404) ? [] : Promise.reject(error)));
  if (!steps[0]) return [];
  // Older servers show a step's parent only to an account with manage-realm.
  const flow = (await api.flows.parentOf(steps[0]).catch(unlessForbidden)) ?? hiddenFlowWith(steps);
  return flow.topLevel ? [flow] : [];
}

/** The server lets nobody add a sub-flow to a built-in flow, so its steps are flat. */
function hiddenFlowWith(steps: ExecutionRecord[]): FlowRecord {
  const authenticationExecutions = steps.map(({ providerId, alias, requirement, priority }) => ({
    authenticator: providerId,
    authenticatorConfig: alias,
    authenticatorFlow: false,
    requirement,
    priority,
  }));
  return { ...HIDDEN_FLOW_RECORD, authenticationExecutions };
}
