import type { Outcome } from "../../lib/ansible/task.js";
import { declaredBindings } from "./bindings.js";
import { checkBuildable } from "./check-flow.js";
import type { Context } from "./context.js";
import { desiredFlow } from "./desired.js";
import { outlineDiff } from "./outline.js";
import { bindingChanges, summary } from "./report.js";
import { Secrecy } from "./secrets.js";

/** An error, but in check mode an earlier task may create the realm: then all that needs no server is checked. */
export function withoutRealm(context: Context): Outcome {
  const { options, task, mistakes, names } = context;
  const { realm, alias, state } = options;
  task.missing(mistakes, "realm", `realm '${realm}' does not exist.`);
  const flow = desiredFlow(context, undefined);
  if (state === "present") checkBuildable(flow, names, mistakes);
  mistakes.throwIfAny();
  if (state === "gathered")
    return {
      msg: `Realm '${realm}' does not exist`,
      changes: [],
      end_state: {},
      gathered: { realm, alias, state: "absent" },
    };

  const bound = state === "present" ? declaredBindings(realm, options.bindings) : [];
  const changes = [
    { action: state === "present" ? "create" : "delete", kind: "flow", name: alias },
    ...bindingChanges(bound),
  ];
  const diff = outlineDiff(
    state === "present" ? { after: flow, bound } : { before: { ...flow, steps: [] } },
    new Secrecy(),
  );
  return { msg: summary(alias, changes, task.checkMode), changes, diff, unverified: [], end_state: {} };
}
