import { KeycloakError } from "../../lib/connection/errors.js";
import { ADMIN_PERMISSIONS_CLIENT } from "../../lib/keycloak/admin-permissions.js";
import { addressOf, referencesOf } from "../../lib/policies/references.js";
import type { Plan } from "../../lib/reconcile/kind.js";
import { prunableAmong } from "../../lib/reconcile/ownership.js";
import type { Step, Wrote } from "../../lib/reconcile/step.js";
import { Failure } from "../../lib/task/problems.js";
import {
  checkDeclared,
  checkLinks,
  scopeCheck,
  UNAVAILABLE,
  warnOfMissedRemovals,
  warnOfSharedTargets,
} from "./checks.js";
import { targetModel, unlistedRules } from "./declared.js";
import { checkExpectations, testExpectations, type Verdict } from "./expect.js";
import { differingNames, type Model, modelOf, rulesOf } from "./model.js";
import { resolveDeclared } from "./names.js";
import { identify, readStored, type Stored } from "./read.js";
import { permissionRisks } from "./risks.js";
import type { Context } from "./schema.js";
import { Writer } from "./writer.js";

export interface Outcome {
  after: Model;
  expectations: Verdict[];
}

export async function plan(context: Context, stored: Stored): Promise<Plan<Outcome>> {
  const { options, api, view, report } = context;
  const { expect = [] } = options.state === "present" ? options : {};
  const declared = await resolveDeclared(context, stored.model);
  // A definition turns them on with the realm's other settings.
  const isPlannedOn = (await view.settings.afterRun()).adminPermissionsEnabled === true;
  // They are not turned on only to remove something.
  const isNeeded = declared.paths.size + expect.length > 0;
  if (isNeeded && !stored.isOn && !(await api.serverInfo.hasAdminPermissions())) report.refuseAndStop("", UNAVAILABLE);

  const unlisted = unlistedRules(stored.model, declared);
  const going = await prunableAmong(view, unlisted, (rule) => identify(rule, stored));
  const spared = unlisted.flatMap((rule) => (going.includes(rule) ? [] : rule.name));
  const target = targetModel(stored.model, declared, spared);
  const differing = differingNames(stored.model, target);
  const checkScope = scopeCheck(context, stored);
  checkLinks(stored.model, declared, target, report);
  warnOfMissedRemovals(stored.model, declared, target, report);
  await checkDeclared(context, declared, stored, checkScope);
  if (expect.length > 0) await checkExpectations(context, checkScope);
  report.stopIfRefused();

  warnOfSharedTargets(declared, target, differing, report);
  if (stored.isOn ? differing.length > 0 : isNeeded || isPlannedOn)
    report.mark(permissionRisks(stored.isOn ? stored.model : modelOf([]), target));
  tellView(context, target, differing);

  const writer = new Writer(context, stored);
  const turnsOn = isNeeded && !isPlannedOn;
  const steps: Step[] = [...(turnsOn ? [writer.switchStep(true)] : []), ...writer.stepsTo(target)];
  let expectations = expect.map((expectation): Verdict => ({ ...expectation, status: "unchecked" }));
  const test = async (): Promise<void> => {
    expectations = await testExpectations(context, await writer.api());
  };
  if (expect.length > 0 && steps.length === 0) await test();
  else if (expect.length > 0)
    steps.push({
      changes: [],
      run: (wrote) => test().catch((cause) => rollBack(context, stored, differing, cause, wrote)),
    });
  return { steps, outcome: () => ({ after: target, expectations }) };
}

/** So that deleting a role or a group is not warned of for a rule that no longer names it. */
function tellView({ view }: Context, target: Model, differing: string[]): void {
  const changed = new Map(view.changedPolicies.get(ADMIN_PERMISSIONS_CLIENT));
  for (const name of differing) {
    const policy = target.policies.get(name);
    changed.set(name, policy ? referencesOf(policy).map(addressOf) : []);
  }
  view.changedPolicies.set(ADMIN_PERMISSIONS_CLIENT, changed);
}

/** Undoes the run's own changes, and fails with `cause`. What others wrote in the meantime stays. */
async function rollBack(
  context: Context,
  previous: Stored,
  differing: string[],
  cause: unknown,
  wrote: Wrote,
): Promise<never> {
  const isKnown = (error: unknown): error is Error => error instanceof Failure || error instanceof KeycloakError;
  if (!isKnown(cause)) throw cause;
  const { operation, status } = cause as Partial<KeycloakError>;
  const details = cause instanceof Failure ? cause.details : { operation, status };
  let staysOn = previous.isOn;
  try {
    // Where they were never on, there are no suspended permissions that staying on could revive.
    staysOn ||= !previous.clientUuid && !(await context.api.serverInfo.canTurnOffAdminPermissions());
    const now = await readStored(context, await context.api.realm.get());
    const others = [...rulesOf(now.model).values()].filter(({ name }) => !differing.includes(name));
    const own = [...rulesOf(previous.model).values()].filter(({ name }) => differing.includes(name));
    const writer = new Writer(context, { ...now, unnamed: new Set([...now.unnamed, ...previous.unnamed]) });
    const steps = [...writer.stepsTo(modelOf([...others, ...own])), ...(staysOn ? [] : [writer.switchStep(false)])];
    for (const step of steps) await step.run(wrote);
  } catch (error) {
    if (!isKnown(error)) throw error;
    const warning = `The new permissions may still be live, since putting the previous ones back failed. ${error.message}`;
    throw new Failure(`${cause.message}\n${warning}`, { ...details, rolled_back: false });
  }
  wrote({ action: "restore", kind: "admin_permissions", name: context.options.realm });
  const outcome =
    staysOn && !previous.isOn
      ? "The new permissions are gone. Admin permissions stay on, since this Keycloak may fail once they are turned off."
      : "The previous permissions are back.";
  throw new Failure(`${cause.message}\n${outcome}`, { ...details, rolled_back: true });
}
