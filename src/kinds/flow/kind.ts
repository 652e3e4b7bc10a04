import type { Flow } from "../../lib/flows/model.js";
import { toTree } from "../../lib/flows/walk/tree.js";
import type { Gathered, Kind } from "../../lib/reconcile/kind.js";
import { withoutEmpty } from "../../lib/util/collections.js";
import { bindingsTo, toBindingOptions } from "./bindings/model.js";
import { NO_BINDINGS, readAllBindings } from "./bindings/read.js";
import { warnOfUninstalled } from "./flow/check.js";
import { checkShapes, desiredFlow } from "./flow/desired.js";
import { toFlowOptions } from "./flow/gather.js";
import { type Family, leftoversOf, readFamily } from "./flow/read.js";
import { Secrecy } from "./flow/secrets.js";
import { readSettings } from "./flow/settings.js";
import { type Outcome, planAbsent, planPresent } from "./plan.js";
import { checkExpectedNames } from "./review/expect.js";
import type { Options } from "./schema.js";
import { blameRival } from "./swap/rival.js";
import { TemporaryNames } from "./swap/temporary-names.js";

export interface Found extends Gathered {
  stored?: { flow: Flow; secrecy: Secrecy };
  whyMissing?: string;
}

export const kind: Kind<Options, TemporaryNames, Family, Outcome, Found> = {
  check(options, report) {
    const { state, authenticationExecutions, expect } = options;
    if (state === "present") checkShapes(authenticationExecutions, report);
    // A faulty step may be the very one that an expectation names.
    const hasSoundSteps = !report.mistakes.all.some(({ path }) => path.startsWith("authenticationExecutions"));
    if (expect && state !== "present") report.warn("expect", `ignored with state: ${state}.`);
    else if (expect && authenticationExecutions && hasSoundSteps)
      checkExpectedNames(toTree(desiredFlow({ options, report }, undefined)), expect, report);
    return new TemporaryNames(options.alias, options.temporary_swap_flow_suffix);
  },

  read: ({ api, view }, names) => readFamily(api, names, view.flows.all()),

  blank: (names) => ({ names, records: [], partials: [] }),

  plan(context, _names, family) {
    const { options, report } = context;
    for (const { alias } of options.force_temporary_swap_flow_deletion ? [] : leftoversOf(family)) {
      const problem = `the temporary flow '${alias}' already exists, left by an interrupted swap. Set this to true to clear it up.`;
      report.refuse("force_temporary_swap_flow_deletion", problem);
    }
    const plan = options.state === "absent" ? planAbsent : planPresent;
    if (!context.view.isOnServer) return plan(context, family);
    return plan(context, family).catch((error: unknown) => blameRival(context.api, family, error));
  },

  async gather(context, { alias }, family) {
    const { api, view, report } = context;
    for (const leftover of leftoversOf(family))
      report.warn("", `An interrupted swap left the flow '${leftover.alias}'. A run with state: present clears it up.`);
    if (!family.main) {
      const why = await view.flows.whyMissing(alias);
      if (why) report.warn("", `Authentication ${why}`);
      return { whyMissing: why, gathered: { alias, state: "absent" } };
    }
    const { flow, record } = family.main;
    // A copy of a built-in flow should not take over its bindings unasked.
    const [state, settings] = await Promise.all([
      record.builtIn ? NO_BINDINGS : readAllBindings(context, family),
      readSettings(api, [flow]),
    ]);
    const secrecy = new Secrecy(settings);
    warnOfUninstalled(family.main, report);
    if (state.lackedRoles) report.warn("", `Bindings may be missing: the account lacks ${state.lackedRoles}.`);
    const bindings = toBindingOptions(bindingsTo([flow], state.all));
    const gathered = { ...toFlowOptions(flow, secrecy), ...withoutEmpty({ bindings }) };
    return { stored: { flow, secrecy }, gathered };
  },
};
