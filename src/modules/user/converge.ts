import type { Outcome } from "../../lib/ansible/task.js";
import { applyPlans, foreseen } from "./apply.js";
import { checkDuplicates, checkHolders, checkNaming } from "./check-names.js";
import { checkOwnAccount } from "./check-own-account.js";
import { checkPasswords } from "./check-passwords.js";
import { checkReferences } from "./check-references.js";
import type { Context } from "./context.js";
import { adoptDefaultRole, readDefaultRoleIds } from "./defaults.js";
import type { Directory } from "./directory.js";
import type { Match } from "./model.js";
import { type Plan, planUser } from "./plan.js";
import type { Labeller } from "./plan-credentials.js";
import { needOf, readDetails } from "./read.js";
import { report } from "./report.js";

/** Reads, plans, checks the whole list and only then writes. There is no directory where there is no realm. */
export async function converge(context: Context, matches: Match[], directory?: Directory): Promise<Outcome> {
  const { options, task, problems, realm } = context;
  await adoptDefaultRole(
    context,
    matches.map(({ desired }) => desired),
  );
  const needs = matches.flatMap(({ desired, current }) => (current ? needOf(context, desired, current) : []));
  const [defaultRoleIds, labelFor] = await Promise.all([
    readDefaultRoleIds(context),
    labeller(options.password_key),
    readDetails(context, needs, directory?.paged ?? false),
  ]);
  const { exclusive = [], update_password: updatePassword } = options;
  const settings = { realm, exclusive, defaultRoleIds, updatePassword, labelFor };
  const plans = matches.map((match) => planUser(match, settings));
  for (const { warnings } of plans) for (const warning of warnings) task.warn(warning);

  checkDuplicates(context, plans);
  checkNaming(context, plans);
  const waiting = directory ? await checkHolders(context, plans, directory) : new Set<Plan>();
  if (directory) await checkReferences(context, plans);
  await checkPasswords(context, plans);
  await checkOwnAccount(context, plans);
  problems.mistakes.throwIfAny();

  return report(context, task.checkMode ? plans.map(foreseen) : await applyPlans(context, plans, waiting, labelFor));
}

/** Loaded on demand, since node:crypto adds to every task's start-up. */
async function labeller(key: string | undefined): Promise<Labeller | undefined> {
  if (key === undefined) return undefined;
  const { passwordLabel } = await import("./label.js");
  return (userId, secret) => passwordLabel(key, userId, secret);
}
