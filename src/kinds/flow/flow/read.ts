import { hasStatus } from "../../../lib/connection/errors.js";
import { allSteps, type Flow, type StoredFlow } from "../../../lib/flows/model.js";
import { readFlow } from "../../../lib/flows/read.js";
import type { KeycloakAPI } from "../../../lib/keycloak/api.js";
import type { FlowRecord } from "../../../lib/keycloak/flows.js";
import { unlessForbidden } from "../../../lib/keycloak/statuses.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import type { TemporaryNames } from "../swap/temporary-names.js";
import { readFromExport } from "./from-export.js";
import { HIDDEN_FLOW, HIDDEN_FLOW_RECORD } from "./names.js";

/** The flow that a task names, and whatever an interrupted swap of it left. */
export interface Family {
  names: TemporaryNames;
  /** All of the realm's top-level flows. */
  records: FlowRecord[];
  main?: StoredFlow;
  /** A whole flow under the temporary alias. */
  temporary?: StoredFlow;
  /** Flows whose building was cut short. */
  partials: StoredFlow[];
}

export function membersOf({ main, temporary, partials }: Family): StoredFlow[] {
  return [main ?? [], temporary ?? [], partials].flat();
}

export function flowsOf(family: Family): Flow[] {
  return membersOf(family).map(({ flow }) => flow);
}

export function leftoversOf(family: Family): Flow[] {
  return flowsOf(family).filter((flow) => flow !== family.main?.flow);
}

export function subFlowsOf(family: Family): Flow[] {
  return flowsOf(family).flatMap((flow) => allSteps(flow).flatMap(({ step }) => step.subFlow ?? []));
}

export async function readFamily(
  api: KeycloakAPI,
  names: TemporaryNames,
  topLevel: Promise<FlowRecord[]>,
): Promise<Family> {
  // The flow usually exists, so its steps are read beside the list. If that fails and it does exist, readFlow asks again.
  const [listed, executions] = await Promise.all([topLevel, api.flows.executions(names.alias).catch(() => undefined)]);
  const records = names.alias === HIDDEN_FLOW ? [...listed, ...(await readHiddenFlow(api))] : listed;
  const related = records.filter(({ alias }) => names.isRelated(alias));
  const stored = await concurrently(related, (record) =>
    readFlow(api, record, record.alias === names.alias ? executions : undefined).catch(async (error: unknown) => {
      const exported = hasStatus(error, 404) ? await readFromExport(api, record) : undefined;
      if (!exported?.uninstalled?.length) throw error;
      return exported;
    }),
  );
  return {
    names,
    records,
    main: stored.find(({ flow }) => flow.alias === names.alias),
    temporary: stored.find(({ flow }) => flow.alias === names.temporary),
    partials: stored.filter(({ flow }) => names.isPartial(flow.alias)),
  };
}

/** Only the export has its record. An account that may not export cannot write either, and so needs no id. */
async function readHiddenFlow(api: KeycloakAPI): Promise<FlowRecord[]> {
  const exported = await api.flows.export().catch(unlessForbidden);
  if (!exported) return [HIDDEN_FLOW_RECORD];
  return exported.authenticationFlows.filter(({ alias, topLevel }) => alias === HIDDEN_FLOW && topLevel);
}
