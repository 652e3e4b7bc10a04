import { newRealm } from "../lib/export/new-realm.js";
import { type Loose, mapOf } from "../lib/export/records.js";
import { Snapshot } from "../lib/export/snapshot.js";
import { isMissingRealm } from "../lib/keycloak/statuses.js";
import { checkNewRealmName } from "../lib/parts/realm-name.js";
import { type Change, changeOf, summarise } from "../lib/reconcile/change.js";
import type { Kind, Plan, Result, Run } from "../lib/reconcile/kind.js";
import { RealmView } from "../lib/reconcile/realm-view.js";
import { carryOut } from "../lib/reconcile/runner.js";
import { type Step, stepsOf } from "../lib/reconcile/step.js";
import { Failure } from "../lib/task/problems.js";
import { checkEntries } from "../modules/realm_config/definition/entries.js";
import type { Context, Options } from "../modules/realm_config/options.js";
import { countObjects } from "../modules/realm_config/summary.js";
import { checkShape } from "./check.js";
import { gatherRealm } from "./gather.js";
import { planDefinition, type RealmPlan } from "./plan.js";

export const resource: Kind<Options, Loose, Snapshot | undefined> = {
  subject: ({ realm }) => ({ kind: "realm", name: realm, title: `Realm '${realm}'` }),

  check({ realm, state, definition }, report) {
    if (realm === undefined) report.refuse("realm", "required, unless the definition names it.");
    if (state === "present" && definition === undefined)
      report.refuse("definition", "required, unless state is gathered.");
    if (state === "present") checkShape(mapOf(definition), report);
    // Otherwise the plan tells of these, together with the wrong values and references.
    if (state === "present" && report.mistakes.all.length > 0) checkEntries(mapOf(definition), report);
    return mapOf(definition);
  },

  // Here a missing realm is no error, so the runner must not see it, unless there is nothing to gather.
  read: (context) =>
    readRealm(context).catch((error: unknown) =>
      isMissingRealm(error) && context.options.state === "present" ? undefined : Promise.reject(error),
    ),

  blank: () => undefined,

  async plan(context, definition, stored) {
    if (!stored) return planNewRealm(context, definition);
    const plan = await planDefinition(context, definition, stored);
    return { steps: plan.steps, outcome: (run) => resultOf(context, plan, run) };
  },

  gather: async (context, _definition, stored) =>
    stored
      ? gatherRealm(context, stored)
      : { end_state: {}, gathered: { definition: { realm: context.options.realm } }, skipped: [], secrets: [] },
};

async function readRealm({ options, view }: Context): Promise<Snapshot> {
  const exported = await view.export();
  if (exported?.clients && exported.groups && exported.roles) return new Snapshot(exported as Loose);
  throw new Failure(
    `Cannot export realm '${options.realm}'. The account that the task logs in with needs the role realm-admin, in check mode too.`,
  );
}

/** Plans against a recorded new realm. Once the real one is there, it plans again, since servers differ in what they give one. */
async function planNewRealm(context: Context, definition: Loose): Promise<Plan> {
  const { options, api, view, report } = context;
  checkNewRealmName(options.realm, report);
  const initial = newRealm(options.realm);
  view.assumeNewRealm(initial);
  let plan = await planDefinition(context, definition, new Snapshot(initial));

  const creation = changeOf({ kind: "realm", name: options.realm }, { after: {} });
  const describe = (steps: Step[]): Pick<Step, "changes"> => ({
    changes: [
      creation,
      ...steps.flatMap(({ changes }) =>
        changes.map((one): Change => (one.kind === "realm" ? { ...one, isSideEffect: true } : one)),
      ),
    ],
  });
  const step: Step = {
    ...describe(stepsOf(plan.steps)),
    async run() {
      await api.realm.create({});
      report.task.wrote(...summarise([creation]));
      const anew = { ...context, view: new RealmView(api) };
      plan = await planDefinition(anew, definition, await readRealm(anew));
      report.stopIfRefused();
      await carryOut(plan.steps, anew);
      Object.assign(step, describe(stepsOf(plan.steps)));
    },
  };
  return { steps: [step], outcome: (run) => resultOf(context, { ...plan, steps: [step] }, run) };
}

function resultOf(
  { options }: Context,
  { steps, skipped, unverified }: RealmPlan,
  { changes, msg, tense }: Run,
): Result {
  const counts = countObjects(stepsOf(steps));
  const counted = Object.entries(counts).map(([participle, count]) => `${count} ${tense(participle)}`);
  const summary = changes.length > 0 ? `Realm '${options.realm}': ${counted.join(", ")}` : msg;
  return {
    msg: summary + (skipped.length > 0 ? `; ${skipped.length} skipped` : ""),
    end_state: {},
    counts,
    skipped,
    unverified,
  };
}
