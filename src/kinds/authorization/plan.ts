import type { Client } from "../../lib/keycloak/clients.js";
import { checkAgainstRealm, warnOfSharedPaths } from "../../lib/policies/check-realm.js";
import type { Policy } from "../../lib/policies/policy.js";
import { changedPolicies } from "../../lib/policies/references.js";
import type { Plan } from "../../lib/reconcile/kind.js";
import type { Step } from "../../lib/reconcile/step.js";
import { prunedKinds } from "../../lib/schema/common.js";
import { checkLinks } from "./checks/links.js";
import { warnOfMissedRemovals } from "./checks/removals.js";
import { checkValues } from "./checks/values.js";
import {
  checkConfidential,
  describeFlags,
  flagsToTurnOn,
  setClientFlags,
  warnOfSideEffects,
  wasLeftTurningOn,
} from "./client.js";
import { checkExpectations, checkUsersAndClients, testExpectations, type Verdict } from "./expect.js";
import { Reader } from "./export/reader.js";
import { holdsOnlyDefaults, replaceStockScript } from "./model/default-objects.js";
import { describeDifferences, describeWrites } from "./model/describe.js";
import { changedSettings, differences, targetModel } from "./model/differences.js";
import { emptyModel, KINDS, type Model } from "./model/objects.js";
import { resolveDeclared, type Wanted } from "./names/given.js";
import { modelRisks, turningOffRisks } from "./risks.js";
import type { Context } from "./schema.js";
import { ModelWriter } from "./write/writer.js";

export interface Outcome {
  client?: Client;
  /** Undefined where authorization is off after the run. */
  after?: Model;
  expectations: Verdict[];
}

/** `flags` are what the plan turns on for the client. */
export async function planPresent(
  context: Context,
  wanted: Wanted,
  client?: Client,
  stored = emptyModel(),
  flags = flagsToTurnOn(client),
): Promise<Plan<Outcome>> {
  const { options, view, report } = context;
  if (client) checkConfidential((await view.clients.afterRun(client.clientId)) ?? client, report);
  else report.missing("client_id", await view.clients.whyMissing(options.client_id));
  const current =
    client && wasLeftTurningOn(client) && holdsOnlyDefaults(stored)
      ? { ...emptyModel(), settings: stored.settings }
      : stored;
  const declared = await resolveDeclared(context, wanted, current, client);
  replaceStockScript(declared, current, report);
  const target = targetModel(current, declared, prunedKinds(options.prune, KINDS));
  const differing = differences(current, target);
  view.changedPolicies.set(options.client_id, changedPolicies(differing));

  const review = { current, declared, target, differing, report };
  checkValues(review);
  checkLinks(review);
  warnOfMissedRemovals(review);
  checkExpectations(context, target);
  const writtenPolicies = differing.flatMap(({ kind, after }) =>
    kind === "policies" && after ? [after as Policy] : [],
  );
  await Promise.all([
    checkUsersAndClients(context),
    checkAgainstRealm(context, writtenPolicies, declared.paths.policies),
    warnOfSharedPaths(context, declared.policies.values(), declared.paths.policies),
    client && flags.length > 0 && warnOfSideEffects(context, client),
  ]);
  report.stopIfRefused();
  if (differing.length + changedSettings(current.settings, target.settings).length > 0)
    report.mark(modelRisks(options.client_id, flags.includes("authorization") ? undefined : current, target));

  let expectations = (options.expect ?? []).map((expectation): Verdict => ({ ...expectation, status: "unchecked" }));
  const test = async (reader: Reader, resourceIds: Map<string, string>): Promise<void> => {
    expectations = await testExpectations(context, reader.authorization, target, resourceIds);
  };
  const writer = new ModelWriter(context, current, target, differing);
  const writes = describeWrites(review, flags.includes("authorization"));
  const deletions = describeDifferences(differing.filter(({ after }) => !after));
  const steps: Step[] = [];
  if (flags.length > 0)
    steps.push({ changes: describeFlags(options.client_id, flags, "enable"), run: (wrote) => writer.turnOn(wrote) });
  if (flags.length + writes.length + deletions.length > 0) {
    // Nothing is deleted until the new model has passed, so that a failure can put everything back.
    steps.push(
      { changes: writes, run: () => writer.import() },
      { changes: [], run: (wrote) => writer.proveOrRollBack(test, wrote) },
      { changes: deletions, run: (wrote) => writer.deleteRetired(wrote) },
    );
  } else if (client && expectations.length > 0) {
    const reader = new Reader(context, client);
    await test(reader, (await reader.ids(current)).resources);
  }
  return { steps, outcome: () => ({ client, after: target, expectations }) };
}

export async function planAbsent(context: Context, client?: Client, model?: Model): Promise<Plan<Outcome>> {
  const outcome = (): Outcome => ({ client, expectations: [] });
  if (!client || !model) return { steps: [], outcome };

  await warnOfSideEffects(context, client);
  context.report.mark(turningOffRisks(client.clientId, model));
  const off = describeFlags(client.clientId, ["authorization"], "disable");
  const lost = describeDifferences(
    differences({ ...model, resources: new Map([...model.resources, ...model.owned]) }, emptyModel()),
  );
  const step: Step = {
    changes: [...off, ...lost],
    run: () => setClientFlags(context, client, { authorization: false }),
  };
  return { steps: [step], outcome };
}
