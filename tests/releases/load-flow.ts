import { randomUUID } from "node:crypto";

const flowPath = (alias) => `/authentication/flows/${encodeURIComponent(alias)}`;

/** Builds a flow through the Admin API, and gives its id. `steps` are as `exportedSteps` reads them. */
export async function loadFlow(realm, alias, steps) {
  // The alias of a partial flow ends in the start of its id.
  const idStart = alias.match(/_partial_([0-9a-f]{8})$/)?.[1] ?? "";
  const id = idStart + randomUUID().slice(idStart.length);
  await realm.post("/authentication/flows", { id, alias, providerId: "basic-flow", topLevel: true, description: "" });
  await loadSteps(realm, alias, steps);
  return id;
}

async function loadSteps(realm, parent, steps) {
  const path = `${flowPath(parent)}/executions`;
  for (const { providerId, subFlow, requirement, authenticationConfig, authenticationExecutions } of steps) {
    if (subFlow) await realm.post(`${path}/flow`, { alias: subFlow, type: "basic-flow", description: "" });
    else await realm.post(`${path}/execution`, { provider: providerId });
    const execution = (await realm.get(path)).at(-1);
    if (execution.requirement !== requirement) await realm.put(path, { ...execution, requirement });
    if (authenticationConfig)
      await realm.post(`/authentication/executions/${execution.id}/config`, authenticationConfig);
    if (subFlow) await loadSteps(realm, subFlow, authenticationExecutions);
  }
}
