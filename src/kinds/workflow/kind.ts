import { isDeepStrictEqual } from "node:util";
import type { Workflow } from "../../lib/keycloak/workflows.js";
import type { Context, Gathered, Kind, Plan } from "../../lib/reconcile/kind.js";
import { recordStep, type Step } from "../../lib/reconcile/step.js";
import { hasDelay, subjectOf } from "./actions.js";
import { checkDeclared } from "./check.js";
import { includedRoles } from "./included.js";
import { describePeople } from "./people.js";
import { describeReach, reachesServiceAccounts } from "./reach.js";
import { asOptions, diffValues, merged, normalised, secretsOf, withoutSecrets } from "./record.js";
import { review } from "./review.js";
import { risksOf } from "./risks.js";
import type { Declared, Options } from "./schema.js";

export const KIND = "workflow";

export interface Stored {
  workflow?: Workflow;
}

export interface Outcome {
  before?: Workflow;
  after?: Workflow;
}

export const kind: Kind<Options, Declared, Stored, Outcome, Gathered & Stored> = {
  check(options, report) {
    if (options.state === "present") checkDeclared(options, report);
    return options;
  },

  read: async ({ api }, { name }) => ({ workflow: await api.workflows.find(name) }),

  blank: () => ({}),

  plan: (context, declared, { workflow }) =>
    context.options.state === "absent" ? planDeletion(context, workflow) : planWrite(context, declared, workflow),

  async gather(_context, { name }, { workflow: stored }) {
    if (!stored) return { gathered: { name, state: "absent" } };
    const workflow = normalised(stored);
    return { workflow, gathered: asOptions(withoutSecrets(workflow)), secrets: secretsOf(workflow) };
  },
};

async function planDeletion({ api, report }: Context, stored?: Workflow): Promise<Plan<Outcome>> {
  if (!stored) return { steps: [], outcome: () => ({}) };
  const [at, before] = [{ kind: KIND, name: stored.name }, normalised(stored)];
  report.mark(risksOf(at, before, undefined));
  if (hasDelay(before.steps))
    report.warn("", `Deleting workflow '${at.name}' drops the steps that any ${subjectOf(before)} is waiting for.`);
  const step = recordStep(at, at.name, { before: diffValues(before) }, () => api.workflows.remove(stored));
  return { steps: [step], outcome: () => ({ before }) };
}

async function planWrite(context: Context, declared: Declared, stored?: Workflow): Promise<Plan<Outcome>> {
  const { api, view, report } = context;
  const [before, after] = [stored && normalised(stored), merged(declared, stored)];
  const outcome = (): Outcome => ({ before, after });
  if (declared.schedule?.batch_size !== undefined && declared.schedule.after !== "" && !after.schedule)
    report.warn("schedule.batch_size", "ignored, since there is no schedule.after.");
  if (isDeepStrictEqual(before, after)) return { steps: [], outcome };

  await review(context, before, after);
  report.stopIfRefused();
  const at = { kind: KIND, name: after.name };
  report.mark(risksOf(at, before, after, await includedRoles(context, after)));
  await warnOfRounds(context, after);
  view.workflows.planPresent(at.name, after);

  // Only `after` has the reach, so that the diff of every change states it.
  const difference = {
    before: before && diffValues(before),
    after: { ...diffValues(after, before), reaches: describeReach(after) },
  };
  const run: Step["run"] = () =>
    before ? api.workflows.update(at.name, (current) => merged(declared, current)) : api.workflows.create(after);
  return { steps: [recordStep(at, before?.name, difference, run)], outcome };
}

/** A schedule is the one way in which a workflow acts on people who do nothing. */
async function warnOfRounds(context: Context, workflow: Workflow): Promise<void> {
  if (workflow.enabled === false || !workflow.schedule) return;
  const { view, report } = context;
  const hasPeople = view.isOnServer && !view.isJustCreated && subjectOf(workflow) === "user";
  const sentences = [
    `Workflow '${workflow.name}' will act on ${describeReach(workflow)}.`,
    hasPeople ? await describePeople(context, workflow.if) : [],
    reachesServiceAccounts(workflow) ? "It also takes admins and service accounts." : [],
  ];
  report.warn("", sentences.flat().join(" "));
}
