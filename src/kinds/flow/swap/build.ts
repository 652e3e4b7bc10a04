// Writes go one at a time: each invalidates the server's cache of the whole realm, which concurrent ones can leave stale.
import { createHash } from "node:crypto";
import { allSteps, type Flow, type StoredFlow } from "../../../lib/flows/model.js";
import { readFlow } from "../../../lib/flows/read.js";
import type { KeycloakAPI } from "../../../lib/keycloak/api.js";
import type { FlowHeader } from "../../../lib/keycloak/flows.js";
import { Failure } from "../../../lib/task/problems.js";
import { sameSteps } from "../flow/compare.js";

/** An id in the form of a UUID that is the same for the same `parts`. */
export function derivedId(parts: string[]): string {
  const hex = createHash("sha256").update(JSON.stringify(parts)).digest("hex");
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-8$3-8$4-$5");
}

/** Fills the empty flow `partial` with the steps of `flow`, reads it back, and only then gives it its alias. */
export async function completeFlow(api: KeycloakAPI, partial: FlowHeader, flow: Flow): Promise<StoredFlow> {
  await addSteps(api, partial, flow);
  await finishSubFlows(api, partial.alias, flow);
  const stored = await readFlow(api, { ...partial, topLevel: true, builtIn: false });
  if (!sameSteps(stored.flow, flow)) {
    throw new Failure(
      `Flow '${flow.alias}' did not read back as it was written, so nothing was bound to it. If someone else is changing the realm, run the task again when they are done.`,
    );
  }
  await api.flows.update({ ...partial, alias: flow.alias });
  return { ...stored, flow: { ...stored.flow, alias: flow.alias }, record: { ...stored.record, alias: flow.alias } };
}

async function addSteps(api: KeycloakAPI, parent: { id: string; alias: string }, { steps }: Flow): Promise<void> {
  for (const [priority, { requirement, provider = "", config, subFlow }] of steps.entries()) {
    if (subFlow) {
      const { alias, type, description } = subFlow;
      const id = await api.flows.addSubFlow(parent.alias, { alias, type, description, provider, priority });
      await addSteps(api, { id, alias }, subFlow);
    } else {
      const id = derivedId([parent.id, String(priority)]);
      await api.flows.addStep({ id, parentFlow: parent.id, authenticator: provider, requirement, priority });
      if (config) await api.flows.addConfig(id, { alias: config.alias, config: config.values });
    }
  }
}

/** The request that adds a sub-flow takes no requirement, and does not tell the id of its execution. */
async function finishSubFlows(api: KeycloakAPI, alias: string, flow: Flow): Promise<void> {
  const unfinished = allSteps(flow).filter(
    ({ step }) => step.subFlow && (step.requirement !== "DISABLED" || step.config),
  );
  if (unfinished.length === 0) return;
  for (const execution of await api.flows.executions(alias)) {
    const step = unfinished.find(
      (placed) => execution.flowId && placed.step.subFlow?.alias === execution.displayName,
    )?.step;
    if (!step) continue;
    await api.flows.updateExecution(alias, { ...execution, requirement: step.requirement });
    if (step.config) await api.flows.addConfig(execution.id, { alias: step.config.alias, config: step.config.values });
  }
}
