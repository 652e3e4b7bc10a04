import { didYouMean, type Mistakes } from "../../lib/ansible/failure.js";
import type { Task } from "../../lib/ansible/task.js";
import { sideEffectsOfUpdating } from "../../lib/keycloak/client-side-effects.js";
import { type Binding, type DeclaredBinding, describeBinding, describeHolder, flowTypeFor } from "./bindings.js";
import type { Context } from "./context.js";
import { allSteps, type Flow, innerNames } from "./model.js";
import type { BindingState } from "./read-bindings.js";

export function listBindings(bindings: Binding[]): string {
  return bindings.map(describeBinding).join(", ");
}

export function usersOf(flows: Flow[], { all }: BindingState): Binding[] {
  return all.filter((binding) => flows.some(({ alias }) => alias === binding.flow));
}

/** The server lets a binding point at a sub-flow, which goes when its parent does. */
export function subFlowUsersOf(flows: Flow[], { all }: BindingState): Binding[] {
  const subFlows = flows.flatMap(innerNames).filter(({ kind }) => kind === "flow");
  return all.filter((binding) => subFlows.some(({ alias }) => alias === binding.flow));
}

/** The declared bindings with the flow that each points at now. Reports those whose holder does not exist. */
export async function resolveDeclared(
  declared: DeclaredBinding[],
  state: BindingState,
  { api, task, mistakes }: Context,
): Promise<DeclaredBinding[]> {
  const known = new Map(state.all.map((binding) => [describeBinding(binding), binding]));
  for (const binding of declared.filter((wanted) => !known.has(describeBinding(wanted)))) {
    const others =
      binding.kind === "client"
        ? (await api.clients.list()).map(({ clientId }) => clientId)
        : (await api.identityProviders.list()).map(({ alias }) => alias);
    task.missing(
      mistakes,
      binding.path,
      `${describeHolder(binding)} does not exist.${didYouMean(binding.holder, others)}`,
    );
  }
  return declared.map((binding) => ({ ...binding, flow: known.get(describeBinding(binding))?.flow }));
}

/** Whether `flow` can serve the logins of `bindings`. The server would take any flow, and then fail them. */
export function checkServes(flow: Flow, bindings: Binding[], task: Task, mistakes: Mistakes): void {
  if (bindings.length === 0) return;
  if (allSteps(flow).every(({ step }) => step.subFlow && !step.provider)) {
    mistakes.add("authenticationExecutions", `an empty flow would fail every login of ${listBindings(bindings)}.`);
  } else if (!hasEnabledStep(flow)) {
    task.warn(`Flow '${flow.alias}' has no enabled step, so it fails every login of ${listBindings(bindings)}.`);
  }
  const misfits = bindings.filter((binding) => flowTypeFor(binding) !== flow.type);
  if (misfits.length > 0) mistakes.add("providerId", `a ${flow.type} cannot serve ${listBindings(misfits)}.`);
}

function hasEnabledStep({ steps }: Flow): boolean {
  return steps.some(
    ({ requirement, provider, subFlow }) =>
      requirement !== "DISABLED" && (provider || (subFlow && hasEnabledStep(subFlow))),
  );
}

/** Refuses to start what the account could not finish. Check mode only warns, since reviewers may use view-only accounts. */
export async function checkCanMove(
  bindings: Binding[],
  { clients, realm }: BindingState,
  { api, task, mistakes }: Context,
): Promise<void> {
  const refuse = (stuck: Binding[], role: string): void => {
    if (stuck.length === 0) return;
    const problem = `The account that the task logs in with needs the role ${role} to change ${listBindings(stuck)}.`;
    if (task.checkMode) task.warn(problem);
    else mistakes.add("", problem);
  };
  const ofClients = bindings.filter(({ kind }) => kind === "client");
  const updated = clients.filter(({ clientId }) => ofClients.some(({ holder }) => holder === clientId));
  const readOnly = updated.filter(({ access }) => !access?.configure).map(({ clientId }) => clientId);
  refuse(
    ofClients.filter(({ holder }) => readOnly.includes(holder)),
    "manage-clients",
  );
  const ofProviders = bindings.filter(({ kind }) => kind === "identity_provider");
  if (ofProviders.length > 0 && !(await api.identityProviders.canManage()))
    refuse(ofProviders, "manage-identity-providers");

  for (const warning of sideEffectsOfUpdating(updated, realm)) task.warn(warning);
}
