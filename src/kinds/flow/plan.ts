import type { Flow, StoredFlow } from "../../lib/flows/model.js";
import { toTree } from "../../lib/flows/walk/tree.js";
import { changeOf } from "../../lib/reconcile/change.js";
import type { Plan } from "../../lib/reconcile/kind.js";
import type { Step } from "../../lib/reconcile/step.js";
import { checkCanMove, checkReplaceable, checkServes, checkUnused, resolveDeclared } from "./bindings/check.js";
import { type Binding, bindingsTo, declaredBindings, describeBinding } from "./bindings/model.js";
import { readAllBindings, readBindingsOf } from "./bindings/read.js";
import { readCatalogue, readForeignNames, withoutShared } from "./flow/catalogue.js";
import {
  checkBuildable,
  checkNamesAreFree,
  checkProviders,
  checkSubFlowsAreUnshared,
  warnOfUninstalled,
} from "./flow/check.js";
import { sameSteps } from "./flow/compare.js";
import { desiredFlow } from "./flow/desired.js";
import { nameKey } from "./flow/names.js";
import { readOffers } from "./flow/new-realm.js";
import { flowDifference } from "./flow/outline.js";
import { type Family, flowsOf, leftoversOf, membersOf } from "./flow/read.js";
import { maskedKeys, Secrecy } from "./flow/secrets.js";
import { readSettings } from "./flow/settings.js";
import { findDanglingNames } from "./review/references.js";
import { readFormsTakePasskeys, reviewFlow } from "./review/review.js";
import { markChangedSteps, markNewBindings } from "./risks.js";
import type { Context } from "./schema.js";
import { withAliasesOfCopies } from "./swap/copy-names.js";
import { planOperations } from "./swap/plan.js";
import { type ConfigCopy, describeCopies, planCopies } from "./swap/shared-configs.js";
import { FlowWriter } from "./swap/writer.js";

const BUILT_IN_ADVICE =
  "To copy it, run this task with state: gathered, give the flow, its sub-flows and its configs new aliases, and declare that with bindings.";

export interface Outcome {
  /** `created` is the server's record of a flow that is new. */
  after?: { flow: Flow; secrecy: Secrecy; created?: StoredFlow };
  /** The masked values that could not be compared, each by its config's alias and its key. */
  unverified?: { config: string; key: string }[];
}

export async function planPresent(context: Context, family: Family): Promise<Plan<Outcome>> {
  const { options, api, view, report } = context;
  const { alias } = options;
  const { names, main, temporary } = family;
  const [members, leftovers] = [flowsOf(family), leftoversOf(family)];
  const current = main?.flow ?? (temporary && names.removeSuffix(temporary.flow));
  const declared = declaredBindings(options);
  if (!current && !options.authenticationExecutions && (declared.length > 0 || options.expect))
    return planForMissingFlow(context, family);
  const asNamed = desiredFlow(context, current);
  const desired = withAliasesOfCopies(asNamed, current);
  const masked = options.authenticationExecutions ? maskedKeys(current, desired) : [];
  const rewrite = options.rewrite_masked && masked.some(({ declared }) => declared);
  const stepsDiffer = !current || rewrite || !sameSteps(current, desired);
  const flowDiffers = stepsDiffer || !main || current.description !== desired.description;
  if (isUntouchable(main) && flowDiffers)
    report.refuseAndStop("alias", `'${alias}' is a built-in flow, which cannot be changed. ${BUILT_IN_ADVICE}`);

  // An unchanged flow needs neither a search for its users nor the catalogue.
  const replaces = leftovers.length > 0 || (stepsDiffer && members.length > 0);
  const root = toTree(asNamed);
  const offers = view.presence === "new" ? await readOffers(api) : undefined;
  const [bindings, catalogue, settings, danglingNames, formsTakePasskeys] = await Promise.all([
    replaces ? readAllBindings(context, family) : readBindingsOf(context, family, declared),
    view.isOnServer && (stepsDiffer || replaces) ? readCatalogue(context, family, desired) : offers?.catalogue,
    offers?.settings ?? readSettings(api, view.isOnServer ? [...members, desired] : []),
    findDanglingNames(root, view),
    options.expect !== undefined && readFormsTakePasskeys(view),
  ]);
  const secrecy = new Secrecy(settings);
  for (const secret of secrecy.secretsOf(desired)) report.task.keepSecret(secret);
  if (replaces) checkReplaceable(family, bindings, report);

  const users = bindingsTo(members, bindings.all);
  const added = (await resolveDeclared(context, declared, bindings)).filter(({ flow }) => !names.isRelated(flow ?? ""));
  const foreign = catalogue?.foreignNames ?? [];
  const partials = family.partials.map(({ flow }) => flow);
  const situation = { names, main: main?.flow, temporary: temporary?.flow, partials, users, rewrite };
  const operations = planOperations({ ...situation, foreignNames: foreign.map(nameKey) }, desired);
  const builds = operations.some((operation) => operation.do === "build");
  const moved = operations.flatMap((operation) => (operation.do === "bind" ? operation.bindings : []));

  checkServes(desired, stepsDiffer ? [...users, ...added] : added, report);
  warnOfUninstalled(main, report);
  reviewFlow(context, { root, bindings: [...users, ...added], settings, danglingNames, formsTakePasskeys });
  const doomed = membersOf(family).filter(({ flow }) =>
    operations.some((operation) => operation.do === "delete" && operation.alias === flow.alias),
  );
  checkSubFlowsAreUnshared(doomed, foreign, report);
  const copies = await planCopies(context, doomed, foreign, desired);
  await checkCanMove(context, [...new Set([...moved, ...added])], bindings);
  checkNamesAreFree(desired, names, withoutShared(foreign, family), report);
  if (builds) checkBuildable(desired, names, report);
  if (builds && catalogue) checkProviders(desired, catalogue.providers, report);
  report.stopIfRefused();
  if (current && stepsDiffer) await markChangedSteps(context, current, desired, users);
  await markNewBindings(context, added, alias);

  const writer = new FlowWriter(api, family, copies);
  const unverified = builds ? [] : masked.map(({ config, key }) => ({ config, key }));
  const swap: Step = {
    changes: flowDiffers
      ? [changeOf({ kind: "flow", name: alias }, flowDifference(current, desired, secrecy, builds))]
      : [],
    creates: [{ kind: "flow", name: alias }],
    run: (wrote) => writer.perform(operations, wrote),
  };
  return {
    steps: [
      ...(operations.length > 0 ? [withSideEffects(swap, leftovers, copies)] : []),
      ...(added.length > 0 ? [bindStep(added, alias, writer)] : []),
    ],
    unverified: unverified.map(({ config, key }) => `authenticatorConfig[${config}].config.${key}`),
    outcome: ({ applied }) => ({
      unverified,
      after: { flow: desired, secrecy, created: applied && !current ? writer.stored(alias) : undefined },
    }),
  };
}

/** A task without steps can only mean a flow that exists. In check mode, an earlier task may be about to create it. */
async function planForMissingFlow(context: Context, family: Family): Promise<Plan<Outcome>> {
  const { options, api, view, report } = context;
  const why = await view.flows.whyMissing(options.alias);
  report.missing("alias", why && `${why} A task creates a flow only from authenticationExecutions.`);
  const declared = declaredBindings(options);
  const added = await resolveDeclared(context, declared, await readBindingsOf(context, family, declared));
  return {
    steps: added.length > 0 ? [bindStep(added, options.alias, new FlowWriter(api, family))] : [],
    outcome: () => ({}),
  };
}

export async function planAbsent(context: Context, family: Family): Promise<Plan<Outcome>> {
  const { options, api, view, report } = context;
  const { alias } = options;
  const { main } = family;
  const [members, leftovers] = [flowsOf(family), leftoversOf(family)];
  if (members.length === 0) return { steps: [], outcome: () => ({}) };

  const [bindings, foreign, settings] = await Promise.all([
    readAllBindings(context, family),
    readForeignNames(context, family),
    readSettings(api, members),
  ]);
  if (isUntouchable(main)) report.refuse("alias", `'${alias}' is a built-in flow, which cannot be deleted.`);
  if (!view.flows.isPlannedAbsent(alias)) checkUnused(family, bindings, report);
  warnOfUninstalled(main, report);
  checkSubFlowsAreUnshared(membersOf(family), foreign, report);
  const copies = await planCopies(context, membersOf(family), foreign);
  report.stopIfRefused();

  const doomed = [...leftovers, ...(main ? [main.flow] : [])];
  const deletion: Step = {
    changes: main
      ? [changeOf({ kind: "flow", name: alias }, flowDifference(main.flow, undefined, new Secrecy(settings)))]
      : [],
    deletes: [{ kind: "flow", name: alias }],
    run: (wrote) =>
      new FlowWriter(api, family, copies).perform(
        doomed.map((flow) => ({ do: "delete", alias: flow.alias })),
        wrote,
      ),
  };
  return {
    steps: [withSideEffects(deletion, leftovers, copies)],
    outcome: () => ({}),
  };
}

/** A built-in flow that has lost a provider, as those of old exports have, could otherwise never be repaired. */
function isUntouchable(stored: StoredFlow | undefined): boolean {
  return stored?.record.builtIn === true && !stored.uninstalled;
}

/** What an interrupted swap left goes in the course of the same writes, and other flows get their copies. */
function withSideEffects(step: Step, leftovers: Flow[], copies: ConfigCopy[]): Step {
  const cleared = leftovers.map(({ alias }) => changeOf({ kind: "leftover", name: alias }, { before: {} }));
  return { ...step, changes: [...step.changes, ...cleared, ...describeCopies(copies)] };
}

function bindStep(bindings: Binding[], alias: string, writer: FlowWriter): Step {
  return {
    changes: bindings.map((binding) =>
      changeOf(
        { kind: "", name: describeBinding(binding) },
        { before: { flow: binding.flow }, after: { flow: alias } },
        { action: "bind", kind: "binding" },
      ),
    ),
    run: (wrote) => writer.bind(bindings, alias, wrote),
  };
}
