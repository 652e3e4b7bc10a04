import type { Flow } from "../../lib/flows/model.js";
import { purposeOf } from "../../lib/flows/purposes.js";
import { rebindingRisks, useOf } from "../../lib/parts/binding-risks.js";
import { flowRisks } from "../../lib/parts/flow-risks.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { markRisks } from "../../lib/reconcile/risk-rules.js";
import { uniqueBy } from "../../lib/util/collections.js";
import type { Binding } from "./bindings/model.js";

/** A flow is judged for each kind of login that it serves. One that nothing binds lets nobody in. */
export async function markChangedSteps(context: Context, before: Flow, after: Flow, users: Binding[]): Promise<void> {
  const at = { kind: "flow", name: after.alias };
  for (const { slot } of uniqueBy(users, (binding) => purposeOf(binding.slot)))
    markRisks(context, flowRisks(at, before, after, await useOf(context.view, slot)));
}

/** `bindings` still have the flow that they point at today. */
export async function markNewBindings(context: Context, bindings: Binding[], alias: string): Promise<void> {
  for (const { kind, holder, slot, flow } of bindings) {
    const at = { kind: kind.replace("_", " "), name: holder };
    markRisks(context, await rebindingRisks(context, { at, slot, from: flow, to: alias }));
  }
}
