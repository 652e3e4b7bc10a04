// A whole definition, with the lifecycle of a kind.

import { newRealm } from "../lib/export/new-realm.js";
import { Snapshot } from "../lib/export/snapshot.js";
import { isMissingRealm } from "../lib/keycloak/statuses.js";
import { checkNewRealmName } from "../lib/parts/realm-name.js";
import { type Change, changeOf, summarise } from "../lib/reconcile/change.js";
import type { Context, Kind, Plan } from "../lib/reconcile/kind.js";
import { RealmView } from "../lib/reconcile/realm-view.js";
import { carryOut } from "../lib/reconcile/runner.js";
import { type Step, stepsOf } from "../lib/reconcile/step.js";
import { explainFormerNames } from "../lib/renames/plan.js";
import { type Checked, checkDefinition } from "./check.js";
import { withExpectations } from "./expect/plan.js";
import { checkClaims } from "./expect/tokens.js";
import { type GatheredRealm, gatherRealm } from "./gather.js";
import type { Options } from "./options.js";
import { checkOwnerNames } from "./owners/names.js";
import { planDefinition, type RealmPlan } from "./plan.js";
import { readRealm } from "./read.js";
import { movesIn, planRenamesIn } from "./renames.js";

export const kind: Kind<Options, Checked, Snapshot | undefined, RealmPlan, GatheredRealm> = {
  check(options, report) {
    if (options.realm === undefined) report.refuse("realm", "required, unless the definition names it.");
    checkOwnerNames(options, report);
    if (options.state !== "present") return { definition: {}, unknownKeys: [], skippedEntries: [] };
    if (options.definition === undefined)
      report.refuse("definition", "required, unless state is gathered or definition_files is given.");
    checkClaims(options.expect?.tokens ?? [], report);
    return checkDefinition(options, report.within("definition"));
  },

  // Here a missing realm is no error, so the runner must not see it, unless there is nothing to gather.
  read: (context) =>
    readRealm(context).catch((error: unknown) =>
      isMissingRealm(error) && context.options.state === "present" ? undefined : Promise.reject(error),
    ),

  blank: () => undefined,

  async plan(context, checked, stored) {
    if (!stored) return withExpectations(context, await planNewRealm(context, checked));
    const moves = movesIn(checked.definition, context.report.within("definition"));
    const renames = await planRenamesIn(context, moves, stored);
    explainFormerNames(context, moves);
    const plan = await planDefinition(context, checked, renames ? await readRealm(context) : stored, renames);
    plan.steps = [...(renames?.first ?? []), ...plan.steps];
    return withExpectations(context, { steps: plan.steps, outcome: () => plan });
  },

  gather: async (context, _checked, stored) =>
    stored
      ? gatherRealm(context, stored)
      : { gathered: { definition: { realm: context.options.realm } }, skipped: [], secrets: [], unverified: [] },
};

/** Plans against a recorded new realm. Once the real one is there, it plans again, since servers differ in what they give one. */
async function planNewRealm(context: Context<Options>, checked: Checked): Promise<Plan<RealmPlan>> {
  const { options, api, view, report } = context;
  checkNewRealmName(options.realm, report);
  const initial = newRealm(options.realm);
  view.assumeNewRealm(initial);
  let plan = await planDefinition(context, checked, new Snapshot(initial));

  const creation = changeOf({ kind: "realm", name: options.realm }, { after: {} });
  // The new realm's settings are a part of its creation.
  const partOfCreation = (change: Change): Change =>
    change.kind === creation.kind ? { ...change, isSideEffect: true } : change;
  const changes = (): Change[] => [creation, ...stepsOf(plan.steps).flatMap((one) => one.changes.map(partOfCreation))];
  const step: Step = {
    changes: changes(),
    async run() {
      await api.realm.create({});
      report.task.wrote(...summarise([creation]));
      const anew = { ...context, view: new RealmView(api) };
      anew.view.isJustCreated = true;
      plan = await planDefinition(anew, checked, await readRealm(anew));
      report.stopIfRefused();
      await carryOut(plan.steps, anew);
      step.changes = changes();
    },
  };
  return { steps: [step], outcome: () => ({ ...plan, steps: [step] }) };
}
