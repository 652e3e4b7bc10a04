import type { Checked } from "../../definition/check.js";
import { countVerdicts } from "../../definition/expect/verdicts.js";
import type { GatheredRealm } from "../../definition/gather.js";
import type { Options } from "../../definition/options.js";
import type { RealmPlan } from "../../definition/plan.js";
import { countObjects, outlineOf } from "../../definition/review/outline.js";
import { planDiff } from "../../definition/review/text.js";
import { stepsOf } from "../../lib/reconcile/step.js";
import type { Results } from "../common/run-task.js";

export const results: Results<Options, RealmPlan, GatheredRealm, Checked> = {
  subject: ({ realm }) => ({ kind: "realm", name: realm, title: `Realm '${realm}'` }),

  diff: (changes, risks, { realm }) => planDiff(outlineOf(realm, changes, risks)),

  ofRun({ steps, skipped, unverified, expectations }, { changes, msg, tense }, { realm }) {
    const counts = countObjects(stepsOf(steps).flatMap((step) => step.changes));
    const counted = Object.entries(counts).map(([participle, count]) => `${count} ${tense(participle)}`);
    const summary = changes.length > 0 ? `Realm '${realm}': ${counted.join(", ")}` : msg;
    const rest = skipped.length > 0 ? `; ${skipped.length} skipped` : "";
    const verdicts = expectations && countVerdicts(expectations);
    const judged = verdicts ? `. Expectations: ${verdicts}` : "";
    return { msg: summary + rest + judged, end_state: {}, counts, skipped, unverified, expectations };
  },

  ofGathering: ({ skipped, secrets, unverified }) => ({ end_state: {}, skipped, secrets, unverified }),
};
