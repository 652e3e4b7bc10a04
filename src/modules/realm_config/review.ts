// The keys by which a plan is reviewed, and the check that only an approved plan runs.
import type { Checked } from "../../definition/check.js";
import { failuresOf, type Verdicts } from "../../definition/expect/verdicts.js";
import type { Loaded } from "../../definition/files/load.js";
import type { Options } from "../../definition/options.js";
import type { RealmPlan } from "../../definition/plan.js";
import { planMarkdown } from "../../definition/review/markdown.js";
import { outlineOf } from "../../definition/review/outline.js";
import { declaredSecrets, digestOfSecrets, planId } from "../../definition/review/plan-id.js";
import { planText } from "../../definition/review/text.js";
import { nameOfSkip } from "../../definition/skipped.js";
import type { Context } from "../../lib/reconcile/kind.js";
import type { Planned } from "../common/run-task.js";

export function review(
  { wanted, changes, risks, outcome }: Planned<RealmPlan, Checked>,
  { api, options, report }: Context<Options>,
  { namePath }: Pick<Loaded, "namePath"> = { namePath: (path) => path },
): { plan_id: string; plan_markdown: string; expectations?: Verdicts } {
  const { unverified, skipped, expectations } = outcome();
  if (expectations) report.mistakes.addAll(failuresOf(expectations));
  const outline = outlineOf(options.realm, changes, risks);
  const { definition, secretPaths = new Set() } = wanted;
  const key = options.password_key;
  const secretsDigest = key && digestOfSecrets(key, declaredSecrets(definition, secretPaths));
  const id = planId(api.serverUrl, outline, changes, secretsDigest);
  const approved = options.approved_plan_id?.trim().toLowerCase();
  if (approved !== undefined && approved !== id && changes.length > 0)
    report.refuse(
      "approved_plan_id",
      `this is not the id of today's plan, so nothing was written. Review it, and approve ${id}.\n${planText(outline)}`,
    );
  const notCompared = [
    ...unverified.map(namePath),
    ...skipped.map((skip) => `${skip.kind} ${nameOfSkip(skip, namePath)}`),
  ];
  return { plan_id: id, plan_markdown: planMarkdown(outline, id, notCompared), expectations };
}
