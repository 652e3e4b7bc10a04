// Adds the option `expect` to a definition's plan.
import type { Context, Plan } from "../../lib/reconcile/kind.js";
import { RealmView } from "../../lib/reconcile/realm-view.js";
import { type Step, stepsOf } from "../../lib/reconcile/step.js";
import { Refusal } from "../../lib/task/problems.js";
import type { Options } from "../options.js";
import type { RealmPlan } from "../plan.js";
import { checkRoles, judgeHolders } from "./holders.js";
import { checkSubjects, judgeTokens } from "./tokens.js";
import { failuresOf, type Verdicts } from "./verdicts.js";

const NOT_YET = "example tokens show only what is stored, and the plan has not been carried out.";

/** What fails before the writes is only noted here, so that the refusal can show the plan too. */
export async function withExpectations(context: Context<Options>, plan: Plan<RealmPlan>): Promise<Plan<RealmPlan>> {
  const { options, api, report } = context;
  if (!options.expect) return plan;
  const { holders = [], tokens = [] } = options.expect;
  await checkRoles(context, holders);
  await checkSubjects(context, tokens);
  report.stopIfRefused();

  const writes = stepsOf(plan.steps).some(({ changes }) => changes.length > 0);
  const expectations: Verdicts = {
    holders: await judgeHolders(context, holders),
    tokens: writes
      ? tokens.map((expectation) => ({ ...expectation, status: "unchecked", reason: NOT_YET }))
      : await judgeTokens(context, tokens),
  };
  const afterWrites: Step = {
    changes: [],
    async run() {
      expectations.tokens = await judgeTokens({ ...context, view: new RealmView(api) }, tokens);
      const failures = failuresOf(expectations);
      if (failures.length > 0) throw new Refusal(failures, { expectations }, summarise);
    },
  };
  return {
    steps: writes && tokens.length > 0 ? [...plan.steps, afterWrites] : plan.steps,
    outcome(run) {
      const outcome = plan.outcome(run);
      const unseen = expectations.holders.flatMap(({ unverified }) => unverified);
      return { ...outcome, expectations, unverified: [...new Set([...outcome.unverified, ...unseen])] };
    },
  };
}

function summarise(lines: string[]): string {
  return `The changes were written and stay, but the tokens are not as expected:\n- ${lines.join("\n- ")}`;
}
