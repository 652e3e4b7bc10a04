import { Failure } from "../../lib/ansible/failure.js";
import type { Outcome } from "../../lib/ansible/task.js";
import { Applier } from "./apply.js";
import { type Binding, declaredBindings } from "./bindings.js";
import { checkCanMove, checkServes, listBindings, resolveDeclared, subFlowUsersOf, usersOf } from "./check-bindings.js";
import { checkBuildable, checkConfigsAreUnshared, checkNamesAreFree, checkProviders } from "./check-flow.js";
import type { Context } from "./context.js";
import { desiredFlow } from "./desired.js";
import { createdState, normalisedState } from "./end-state.js";
import { type Flow, nameKey, sameSteps } from "./model.js";
import { outlineDiff } from "./outline.js";
import { type Operation, planOperations } from "./plan.js";
import { type Family, leftoversOf, membersOf } from "./read.js";
import { type BindingState, readAllBindings, readBindingsOf } from "./read-bindings.js";
import { type Catalogue, readCatalogue } from "./read-catalogue.js";
import { bindingChanges, leftoverChanges, summary } from "./report.js";
import { maskedKeys, Secrecy } from "./secrets.js";

export async function ensurePresent(context: Context, family: Family): Promise<Outcome> {
  const { options, api, task, mistakes, names } = context;
  const members = membersOf(family).map(({ flow }) => flow);
  const leftovers = leftoversOf(family).map(({ flow }) => flow.alias);
  const current = family.main?.flow ?? (family.temporary && names.removeSuffix(family.temporary.flow));
  const desired = desiredFlow(context, current);
  const masked = options.authenticationExecutions ? maskedKeys(current, desired) : [];
  const rewrite = options.rewrite_masked && masked.some(({ declared }) => declared);
  const stepsDiffer = !current || rewrite || !sameSteps(current, desired);
  const flowDiffers = stepsDiffer || !family.main || current.description !== desired.description;
  if (family.main?.record.builtIn && flowDiffers) refuseBuiltIn(context);

  // An unchanged flow needs neither a search for its users nor the catalogue.
  const replaces = leftovers.length > 0 || (stepsDiffer && members.length > 0);
  const declared = declaredBindings(options.realm, options.bindings);
  const [bindings, catalogue, secrecy] = await Promise.all([
    replaces ? readAllBindings(api, family) : readBindingsOf(api, family, declared),
    stepsDiffer || replaces ? readCatalogue(context, family, desired) : undefined,
    Secrecy.read(api, [...members, desired]),
  ]);
  for (const secret of secrecy.secretsOf(desired)) task.keepSecret(secret);
  if (replaces) checkReplaceable(context, family, bindings);

  const users = usersOf(members, bindings);
  const added = (await resolveDeclared(declared, bindings, context)).filter(
    ({ flow }) => !flow || !names.isRelated(flow),
  );
  const foreign = catalogue?.foreignNames ?? [];
  const operations = planOperations(
    {
      names,
      main: family.main?.flow,
      temporary: family.temporary?.flow,
      partials: family.partials.map(({ flow }) => flow),
      users,
      foreignNames: foreign.map(nameKey),
      rewrite,
    },
    desired,
  );
  if (added.length > 0) operations.push({ do: "bind", bindings: added, to: desired.alias });

  checkServes(desired, stepsDiffer ? [...users, ...added] : added, task, mistakes);
  checkConfigsAreUnshared(members, foreign, mistakes);
  await checkCanMove(movedBy(operations), bindings, context);
  if (catalogue) checkAgainstCatalogue(context, desired, operations, catalogue);
  mistakes.throwIfAny();

  const builds = operations.some((operation) => operation.do === "build");
  const changes = [
    ...(flowDiffers ? [{ action: current ? "update" : "create", kind: "flow", name: desired.alias }] : []),
    ...bindingChanges(added),
    ...leftoverChanges(leftovers),
  ];
  const outcome = {
    msg: summary(desired.alias, changes, task.checkMode),
    changes,
    diff: outlineDiff({ before: current, after: desired, bound: added, leftovers, rewritten: builds }, secrecy),
    unverified: builds ? [] : masked.map(({ config, key }) => ({ config, key })),
  };
  if (task.checkMode) return { ...outcome, end_state: {} };
  const applier = new Applier(api, task, names, family);
  await applier.apply(operations);
  return {
    ...outcome,
    end_state: current ? normalisedState(desired, secrecy) : createdState(applier.stored(desired.alias), secrecy),
  };
}

function refuseBuiltIn({ options, mistakes }: Context): void {
  const advice =
    "To copy it, run this task with state: gathered, give the flow, its sub-flows and its configs new aliases, and declare that with bindings.";
  mistakes.add("alias", `'${options.alias}' is a built-in flow, which cannot be changed. ${advice}`);
  mistakes.throwIfAny();
}

function checkReplaceable({ mistakes }: Context, family: Family, bindings: BindingState): void {
  if (bindings.missingViewRoles.length > 0) {
    const roles = bindings.missingViewRoles.join(" and ");
    mistakes.add(
      "",
      `A swap must move every binding, and the account that the task logs in with needs ${roles} to see them all.`,
    );
    mistakes.throwIfAny();
  }
  const stuck = [
    ...subFlowUsersOf(
      membersOf(family).map(({ flow }) => flow),
      bindings,
    ),
    ...usersOf(
      family.partials.map(({ flow }) => flow),
      bindings,
    ),
  ];
  for (const binding of stuck) {
    mistakes.add(
      "alias",
      `${listBindings([binding])} points at '${binding.flow}', which is not a whole flow and goes in a swap. Bind it elsewhere first.`,
    );
  }
}

function checkAgainstCatalogue(
  { names, mistakes }: Context,
  desired: Flow,
  operations: Operation[],
  catalogue: Catalogue,
): void {
  checkNamesAreFree(desired, names, catalogue.foreignNames, mistakes);
  if (!operations.some((operation) => operation.do === "build")) return;
  checkBuildable(desired, names, mistakes);
  const unknown = checkProviders(desired, catalogue.providers, mistakes);
  if (unknown.length === 0) return;
  // Playbooks compare msg with this very sentence, so the paths and suggestions are under `errors`.
  const list = unknown.map((provider) => `'${provider}'`).join(", ");
  const sentence = `Validation of executions failed: The following execution providerIds are unknown and therefore invalid: ${list}`;
  const errors = mistakes.all;
  throw new Failure(errors.length === unknown.length ? sentence : [sentence, ...errors].join("\n- "), { errors });
}

function movedBy(operations: Operation[]): Binding[] {
  return [...new Set(operations.flatMap((operation) => (operation.do === "bind" ? operation.bindings : [])))];
}
