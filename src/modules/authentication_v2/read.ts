import { concurrently } from "../../lib/concurrently.js";
import type { KeycloakAPI } from "../../lib/keycloak/api.js";
import type { FlowRecord } from "../../lib/keycloak/flows.js";
import type { Flow, Step, StoredFlow } from "./model.js";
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
  const records = await api.flows.topLevel();
  if (!records) return undefined;
  const related = records.filter(({ alias }) => names.isRelated(alias));
  const stored = await concurrently(related, (record) => readFlow(api, record));
  return {
    records,
    main: stored.find(({ flow }) => flow.alias === names.alias),
    temporary: stored.find(({ flow }) => flow.alias === names.temporary),
    partials: stored.filter(({ flow }) => names.isPartial(flow.alias)),
  };
}

export async function readFlow(api: KeycloakAPI, record: FlowRecord): Promise<StoredFlow> {
  const executions = await api.flows.executions(record.alias);
  // A deployed script's config belongs to the server, which attaches it to the step unasked.
  const configIds = executions.flatMap(({ authenticationConfig: id }) => (id && !id.startsWith("script-") ? [id] : []));
  const [subFlows, configs] = await Promise.all([
    concurrently(
      executions.flatMap(({ flowId }) => flowId ?? []),
      (id) => api.flows.byId(id),
      8,
    ),
    concurrently(new Set(configIds), (id) => api.flows.config(id), 8),
  ]);

  const flow = emptyFlow(record);
  const ancestors = [{ flow, record }];
  for (const execution of executions) {
    const parent = ancestors[execution.level];
    const subRecord = subFlows.find(({ id }) => id === execution.flowId);
    const config = configs.find(({ id }) => id === execution.authenticationConfig);
    // The listing encodes the provider of a script; the parent's own record has it plain.
    const plainProvider = parent?.record.authenticationExecutions?.[execution.index]?.authenticator;
    const step: Step = {
      requirement: execution.requirement ?? "DISABLED",
      provider: plainProvider?.startsWith("script-") ? plainProvider : execution.providerId,
      config: config && { alias: config.alias, values: config.config ?? {} },
      subFlow: subRecord && emptyFlow(subRecord),
    };
    parent?.flow.steps.push(step);
    if (step.subFlow && subRecord) ancestors[execution.level + 1] = { flow: step.subFlow, record: subRecord };
  }
  return { flow, record, executions, configs };
}

function emptyFlow({ alias, providerId, description }: FlowRecord): Flow {
  return { alias, type: providerId, description: description ?? "", steps: [] };
}
