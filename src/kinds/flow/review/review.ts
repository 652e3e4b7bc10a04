// Warnings and `expect` both come from the model in lib/flows/walk. A property test compares that model with real logins
// through random flows of passwords, one-time codes, cookies and conditions. What it knows of the other providers comes
// from Keycloak's source.

import type { Finding } from "../../../lib/flows/finding.js";
import { findLoginSlips } from "../../../lib/flows/logins.js";
import type { Step } from "../../../lib/flows/model.js";
import { purposesOf } from "../../../lib/flows/purposes.js";
import type { Aid } from "../../../lib/flows/walk/providers.js";
import type { Purpose } from "../../../lib/flows/walk/purpose.js";
import { enabledNodesOf, type Node } from "../../../lib/flows/walk/tree.js";
import type { RealmView } from "../../../lib/reconcile/realm-view.js";
import type { Binding } from "../bindings/model.js";
import type { Settings } from "../flow/settings.js";
import type { Context } from "../schema.js";
import { checkExpectedNames, whyUnmet } from "./expect.js";
import { findLayoutSlips } from "./layout.js";
import { findBrokenPatterns, findMissingKeys, findUnreadSettings } from "./settings.js";

/** A flow as the task leaves it, and what the realm says about it. */
export interface Subject {
  root: Node;
  bindings: Binding[];
  settings: Settings;
  danglingNames: Finding[];
  /** Whether the realm's login forms take a passkey in place of a password. */
  formsTakePasskeys: boolean;
}

export async function readFormsTakePasskeys({ settings }: RealmView): Promise<boolean> {
  return Reflect.get(await settings.afterRun(), "webAuthnPolicyPasswordlessPasskeysEnabled") === true;
}

/** Warns of what the server would take without a word, and holds the flow to the task's `expect`. */
export function reviewFlow({ options, view, report }: Context, subject: Subject): void {
  const slips = findSlips(subject);
  for (const { path, problem } of slips) report.warn(options.authenticationExecutions ? path : "", problem);
  const flow = subject.root.step.subFlow;
  if (flow) view.declaredFlows.set(flow.alias, { flow, warnedOf: slips.map(({ problem }) => problem) });

  const { expect = [] } = options;
  if (!checkExpectedNames(subject.root, expect, report)) return;
  const aids: Aid[] = subject.formsTakePasskeys ? ["session", "hint", "passkeys"] : ["session", "hint"];
  const dangling = danglingConditions(subject);
  for (const [index, expectation] of expect.entries()) {
    for (const purpose of purposesIn(subject)) {
      const problem = whyUnmet(subject.root, expectation, { purpose, aids, dangling });
      if (!problem) continue;
      const remains = dangling.size === 0 || whyUnmet(subject.root, expectation, { purpose, aids });
      if (remains) report.refuse(`expect[${index}]`, problem);
      else report.missing(`expect[${index}]`, `${problem} A condition names something that does not exist.`);
    }
  }
}

export function findSlips(subject: Omit<Subject, "formsTakePasskeys">): Finding[] {
  const { root, bindings, settings, danglingNames } = subject;
  const ofSteps = [
    ...findLayoutSlips(root),
    ...findUnreadSettings(root, settings),
    ...findMissingKeys(root),
    ...findBrokenPatterns(root),
    ...danglingNames,
  ];
  // A flow without an enabled step is a placeholder until it is bound, and binding it has its own check.
  if (!enabledNodesOf(root).some(({ step }) => step.provider)) return ofSteps;
  const explained = new Set(ofSteps.map(({ node }) => node));
  const isRealmDefault = bindings.some(({ kind, slot }) => kind === "realm" && slot === "browser");
  const use = { dangling: danglingConditions(subject), isRealmDefault };
  return [
    ...ofSteps,
    ...purposesIn(subject).flatMap((purpose) => findLoginSlips(root, { ...use, purpose }, explained)),
  ];
}

function purposesIn({ root, bindings }: Pick<Subject, "root" | "bindings">): Purpose[] {
  return purposesOf(
    root,
    bindings.map(({ slot }) => slot),
  );
}

function danglingConditions({ danglingNames }: Pick<Subject, "danglingNames">): Set<Step> {
  return new Set(danglingNames.flatMap(({ node }) => (node.isCondition ? node.step : [])));
}
