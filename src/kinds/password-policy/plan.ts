import { hasStatus } from "../../lib/connection/errors.js";
import type { RealmRepresentation } from "../../lib/keycloak/realm.js";
import type { PasswordProviders } from "../../lib/keycloak/server-info.js";
import { warnOfOwnExpiry } from "../../lib/parts/own-expiry.js";
import { proveValues, warnOfUnproven } from "../../lib/parts/password-values.js";
import { Catalogue } from "../../lib/passwords/catalogue.js";
import { optionValue } from "../../lib/passwords/declared.js";
import { isExpiry, optionName, type Rule } from "../../lib/passwords/rules.js";
import { attributeValuesOf, formatPolicy, groupAttributeOf, readPolicy } from "../../lib/passwords/stored.js";
import type { Address } from "../../lib/reconcile/change.js";
import { actionBetween } from "../../lib/reconcile/change.js";
import type { Plan } from "../../lib/reconcile/kind.js";
import { markRisks } from "../../lib/reconcile/risk-rules.js";
import type { Step, Work } from "../../lib/reconcile/step.js";
import type { Problem } from "../../lib/task/problems.js";
import { Report } from "../../lib/task/report.js";
import { Task } from "../../lib/task/task.js";
import { groupBy } from "../../lib/util/collections.js";
import { checkPolicies } from "./check.js";
import { desiredPolicy } from "./desired.js";
import { expiryActionSteps } from "./expiry-action.js";
import {
  appliedTo,
  type Current,
  changedIds,
  type Desired,
  type Policies,
  rulesAfterRun,
  type Transition,
  withId,
} from "./model.js";
import { policyRisks } from "./risks.js";
import { type SampleVerdict, testSamples } from "./samples.js";
import type { Context, Options } from "./schema.js";

export interface Outcome extends Policies {
  verdicts: SampleVerdict[];
}

interface Draft {
  desired: Desired;
  problems: Problem[];
  warnings: Problem[];
}

/** The rules after the run, and what is wrong with them. Without the server's `providers` it cannot vouch for new rules. */
export function draft(options: Options, current: Current, providers?: PasswordProviders): Draft {
  const report = new Report(new Task(false));
  const catalogue = new Catalogue(current.rules, providers);
  const desired = desiredPolicy(options, current, catalogue, report);
  checkPolicies(options, current, desired, catalogue, report);
  return { desired, problems: report.mistakes.all, warnings: report.task.warnings };
}

export async function planPolicy(
  context: Context,
  realm: RealmRepresentation,
  current: Current,
): Promise<Plan<Outcome>> {
  const { options, api, report } = context;
  const first = draft(options, current);
  // The server's list of rules is slow, and a task that adds nothing does without it.
  const needsList =
    first.problems.length + first.warnings.length > 0 || [first.desired.realm, ...first.desired.groups].some(addsRules);
  const { desired, problems, warnings } = needsList
    ? draft(options, current, await api.serverInfo.passwordProviders())
    : first;
  report.mistakes.addAll(problems);
  // A policy with mistakes is not the one that the samples are meant for.
  report.stopIfRefused();

  const verdicts = await testSamples(context, current, desired);
  warnOfUnproven(desired.unproven, report);
  const [expirySteps] = await Promise.all([
    expiryActionSteps(context, desired),
    warnOfOwnExpiry(
      context,
      (groups) => rulesAfterRun(desired, groups),
      desired.groups.some(({ after }) => after.some(isExpiry)),
    ),
  ]);
  // These describe the policy that results, so a task whose samples fail has none.
  for (const warning of warnings) report.add(warning);
  markRisks(context, policyRisks(options.realm, current, desired));
  const groups = desired.groups.map(({ group, after }) => ({ path: group.path, rules: after }));
  return {
    steps: [...ruleSteps(context, realm, desired), ...expirySteps],
    outcome: () => ({ rules: desired.realm.after, groups, verdicts }),
  };
}

function addsRules(transition: Transition): boolean {
  return changedIds(transition).some((id) => withId(transition.after, id).length > 0);
}

function ruleSteps(context: Context, realm: RealmRepresentation, desired: Desired): Work[] {
  const { options, api, view } = context;
  const prove = (): Promise<void> => proveValues(context, realm, desired.unproven);
  const ofRealm = stepFor(desired.realm, { kind: "realm", name: options.realm }, "rule", "", async () => {
    const rules = appliedTo(readPolicy((await api.realm.get()).passwordPolicy), desired.realm);
    await api.realm.update({ passwordPolicy: formatPolicy(rules) }).catch(async (error: unknown) => {
      if (hasStatus(error, 400, 500)) await prove();
      throw error;
    });
  });
  const lanes = desired.groups.map(({ group: { path }, ...transition }) =>
    stepFor(transition, { kind: "group", name: path }, "group_rule", `${path}: `, async () =>
      api.groups.setAttribute(await view.groups.get(path), desired.attribute, attributeValuesOf(transition.after)),
    ),
  );
  if (lanes.flat().length === 0) return ofRealm;

  // The server checks nothing that is written to a group.
  const proof = { changes: [], run: prove };
  // The realm rule that enforces group rules is added before them, so that none goes unenforced. It is changed or removed
  // after them, so that a run that stops halfway still finds their attribute.
  const isEnforced = groupAttributeOf(desired.realm.before) !== undefined;
  return isEnforced ? [proof, { lanes }, ...ofRealm] : [proof, ...ofRealm, { lanes }];
}

/** One step that writes all of the realm's or a group's rules, or none if they stay. */
function stepFor(transition: Transition, at: Address, kind: string, prefix: string, run: Step["run"]): Step[] {
  const { before, after } = transition;
  const values = { at, before: fieldsOf(before), after: fieldsOf(after) };
  const changes = changedIds(transition).map((id) => ({
    ...values,
    action: actionBetween(withId(before, id)[0], withId(after, id)[0]),
    kind,
    name: prefix + optionName(id),
  }));
  return changes.length > 0 ? [{ changes, run }] : [];
}

function fieldsOf(rules: Rule[]): object {
  const byOption = groupBy(rules, ({ id, malformed }) => (malformed ? "malformed" : optionName(id)));
  const shown = (rule: Rule): unknown => (rule.malformed ? rule.id : optionValue(rule));
  return Object.fromEntries([...byOption].map(([option, same]) => [option, same.map(shown)]));
}
