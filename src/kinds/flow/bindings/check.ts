import { allSteps, type Flow, hasEnabledStep } from "../../../lib/flows/model.js";
import { sideEffectsOfUpdating } from "../../../lib/keycloak/client-side-effects.js";
import { flowTypeFor } from "../../../lib/parts/flow-bindings.js";
import type { Report } from "../../../lib/task/report.js";
import { type Family, flowsOf, subFlowsOf } from "../flow/read.js";
import type { Context } from "../schema.js";
import { type Binding, bindingsTo, type DeclaredBinding, describeBinding, listBindings } from "./model.js";
import type { BindingState } from "./read.js";

/** The declared bindings with the flow that each points at now. Reports those whose holder does not exist. */
export async function resolveDeclared(
  { view, report }: Context,
  declared: DeclaredBinding[],
  { all }: BindingState,
): Promise<Binding[]> {
  const flows = new Map(all.map((binding) => [describeBinding(binding), binding.flow]));
  for (const binding of declared.filter((wanted) => !flows.has(describeBinding(wanted)))) {
    const holders = binding.kind === "client" ? view.clients : view.identityProviders;
    report.missing(binding.path, await holders.whyMissing(binding.holder));
  }
  return declared.map((binding) => ({ ...binding, flow: flows.get(describeBinding(binding)) }));
}

/** Whether `flow` can serve the logins of `bindings`. The server would take any flow, and then fail them. */
export function checkServes(flow: Flow, bindings: Binding[], report: Report): void {
  if (bindings.length === 0) return;
  if (allSteps(flow).every(({ step }) => step.subFlow && !step.provider))
    report.refuse("authenticationExecutions", `an empty flow would fail every login of ${listBindings(bindings)}.`);
  else if (!hasEnabledStep(flow))
    report.warn("", `Flow '${flow.alias}' has no enabled step, so it fails every login of ${listBindings(bindings)}.`);
  const misfits = bindings.filter(({ slot }) => flowTypeFor(slot) !== flow.type);
  if (misfits.length > 0) report.refuse("providerId", `a ${flow.type} cannot serve ${listBindings(misfits)}.`);
}

/** The server lets a binding point at a sub-flow or a half-built flow, and a swap has no successor for those. */
export function checkReplaceable(family: Family, { all, lackedRoles }: BindingState, report: Report): void {
  if (lackedRoles)
    report.refuseAndStop(
      "",
      `A swap must move every binding, and the account that the task logs in with needs ${lackedRoles} to see them all.`,
    );
  for (const binding of bindingsTo([...subFlowsOf(family), ...family.partials.map(({ flow }) => flow)], all)) {
    const problem = `points at '${binding.flow}', which is not a whole flow and goes in a swap. Bind it elsewhere first.`;
    report.refuse("alias", `${describeBinding(binding)} ${problem}`);
  }
}

export function checkUnused(family: Family, { all, lackedRoles }: BindingState, report: Report): void {
  const users = bindingsTo([...flowsOf(family), ...subFlowsOf(family)], all);
  if (users.length > 0)
    report.refuse(
      "state",
      `flow '${family.names.alias}' is in use by ${listBindings(users)}. Bind another flow there first.`,
    );
  else if (lackedRoles)
    report.warn("", `Without ${lackedRoles}, only the server can tell whether the flow is in use. It refuses if so.`);
}

/** Refuses to start what the account could not finish. */
export async function checkCanMove(
  { api, view, report }: Context,
  bindings: Binding[],
  { clients, realm }: BindingState,
): Promise<void> {
  const forbid = (stuck: Binding[], role: string): void => {
    if (stuck.length > 0)
      report.forbidden(
        `The account that the task logs in with needs the role ${role} to change ${listBindings(stuck)}.`,
      );
  };
  const ofClients = bindings.filter(({ kind }) => kind === "client");
  const updated = clients.filter(({ clientId }) => ofClients.some(({ holder }) => holder === clientId));
  const readOnly = updated.filter(({ access }) => !access?.configure).map(({ clientId }) => clientId);
  const onReadOnlyClients = ofClients.filter(({ holder }) => readOnly.includes(holder));
  forbid(onReadOnlyClients, "manage-clients");
  const ofProviders = bindings.filter(({ kind }) => kind === "identity_provider");
  if (ofProviders.length > 0 && view.isOnServer && !(await api.identityProviders.canManage()))
    forbid(ofProviders, "manage-identity-providers");
  for (const warning of sideEffectsOfUpdating(updated, realm)) report.warn("", warning);
}
