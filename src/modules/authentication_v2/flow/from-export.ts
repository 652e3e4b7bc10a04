// The server lists a flow's steps only while it has all their providers. Its export of the realm has them regardless.
import { Failure } from "../../../lib/ansible/failure.js";
import { indexBy } from "../../../lib/collections.js";
import { concurrently } from "../../../lib/concurrently.js";
import type { KeycloakAPI } from "../../../lib/keycloak/api.js";
import type { ConfigRecord, ExecutionRecord, FlowRecord } from "../../../lib/keycloak/flows.js";
import { unlessForbidden } from "../../../lib/keycloak/statuses.js";
import { allSteps, type Flow, type Step, type StoredFlow } from "./model.js";

/** Undefined if the flow is gone. The export has no ids of steps, so those of `executions` are empty. */
export async function readFromExport(api: KeycloakAPI, record: FlowRecord): Promise<StoredFlow | undefined> {
  const [exported, installed] = await Promise.all([api.flows.export().catch(unlessForbidden), installedProviders(api)]);
  if (!exported) throw new Failure(whyUnreadable(record, installed));
  const flows = indexBy(exported.authenticationFlows, ({ alias }) => alias);
  const allConfigs = indexBy(exported.authenticatorConfig ?? [], ({ alias }) => alias);
  const top = exported.authenticationFlows.find(({ id }) => id === record.id);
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
  const flow = toFlow(top, 0);
  const uninstalled = allSteps(flow).filter(({ step }) => !step.subFlow && !installed.has(step.provider));
  return { flow, record, executions, configs: [...configs], uninstalled };
}

async function installedProviders(api: KeycloakAPI): Promise<Set<string | undefined>> {
  const lists = await concurrently(["basic-flow", "form-flow", "client-flow"] as const, (place) =>
    api.flows.providers(place),
  );
  return new Set(lists.flat());
}

function whyUnreadable(
  { alias, authenticationExecutions = [] }: FlowRecord,
  installed: Set<string | undefined>,
): string {
  const step = authenticationExecutions.find(
    ({ flowAlias, authenticator }) => !flowAlias && !installed.has(authenticator),
  );
  const which = step ? `its step '${step.authenticator}'` : "a step in one of its sub-flows";
  return `The server cannot list flow '${alias}', since it lacks the provider of ${which}. To read the flow from the realm's export instead, the account that the task logs in with needs the role manage-realm.`;
}
