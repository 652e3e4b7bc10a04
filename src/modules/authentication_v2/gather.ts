import { didYouMean } from "../../lib/ansible/failure.js";
import type { Outcome } from "../../lib/ansible/task.js";
import { toBindingOptions } from "./bindings.js";
import { usersOf } from "./check-bindings.js";
import type { Context } from "./context.js";
import { normalisedState, shownConfig } from "./end-state.js";
import type { Step } from "./model.js";
import { type Family, leftoversOf } from "./read.js";
import { NO_BINDINGS, readAllBindings } from "./read-bindings.js";
import { Secrecy } from "./secrets.js";

export async function gather({ options: { realm, alias }, api, task }: Context, family: Family): Promise<Outcome> {
  for (const { flow } of leftoversOf(family))
    task.warn(`An interrupted swap left the flow '${flow.alias}'. A run with state: present clears it up.`);
  if (!family.main) {
    const msg = `Authentication flow '${alias}' does not exist.${didYouMean(
      alias,
      family.records.map((record) => record.alias),
    )}`;
    task.warn(msg);
    return { msg, changes: [], end_state: {}, gathered: { realm, alias, state: "absent" } };
  }
  const { flow, record } = family.main;
  // A copy of a built-in flow should not take over its bindings unasked.
  const [bindings, secrecy] = await Promise.all([
    record.builtIn ? NO_BINDINGS : readAllBindings(api, family),
    Secrecy.read(api, [flow]),
  ]);
  if (bindings.missingViewRoles.length > 0)
    task.warn(`Bindings may be missing: the account lacks ${bindings.missingViewRoles.join(" and ")}.`);
  const bindingOptions = toBindingOptions(usersOf([flow], bindings));
  const gathered = {
    realm,
    alias,
    description: flow.description,
    providerId: flow.type,
    authenticationExecutions: flow.steps.map((step) => toStepOptions(step, secrecy)),
    bindings: Object.keys(bindingOptions).length > 0 ? bindingOptions : undefined,
  };
  return {
    msg: `Authentication flow '${alias}' gathered`,
    changes: [],
    end_state: normalisedState(flow, secrecy),
    gathered,
  };
}

function toStepOptions(step: Step, secrecy: Secrecy): object {
  const { requirement, provider, subFlow } = step;
  return {
    subFlow: subFlow?.alias,
    subFlowType: subFlow?.type === "basic-flow" ? undefined : subFlow?.type,
    description: subFlow?.description || undefined,
    providerId: provider,
    requirement,
    authenticationConfig: shownConfig(step, secrecy),
    authenticationExecutions: subFlow?.steps.map((child) => toStepOptions(child, secrecy)),
  };
}
