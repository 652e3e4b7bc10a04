import { warnOfOwnExpiry } from "../../../lib/parts/own-expiry.js";
import { warnOfUnproven } from "../../../lib/parts/password-values.js";
import { Catalogue } from "../../../lib/passwords/catalogue.js";
import { declarationOfPolicy } from "../../../lib/passwords/declared.js";
import { Merger, type UnprovenValue } from "../../../lib/passwords/merge.js";
import { realmPolicyProblems, realmPolicyWarnings } from "../../../lib/passwords/realm-policy.js";
import type { Rule } from "../../../lib/passwords/rules.js";
import { formatPolicy, readPolicy } from "../../../lib/passwords/stored.js";
import { Report } from "../../../lib/task/report.js";
import { Task } from "../../../lib/task/task.js";
import type { Context } from "../schema.js";

const OPTION = "password_policy";

export function checkPolicyText(text: string, report: Report): void {
  const catalogue = new Catalogue([]);
  new Merger(catalogue, report).checkWithoutServer(declarationOfPolicy(text, OPTION, catalogue, report), "realm");
}

/** The policy to store, which is `stored` itself where `text` is only another spelling of it. */
export async function settlePolicy(
  context: Context,
  stored: string | undefined,
  text: string,
): Promise<{ policy?: string; unproven: UnprovenValue[] }> {
  const { api, report } = context;
  const before = readPolicy(stored);
  const merge = (catalogue: Catalogue, report: Report): { after: Rule[]; unproven: UnprovenValue[] } => {
    const merger = new Merger(catalogue, report);
    return {
      after: merger.merge(before, declarationOfPolicy(text, OPTION, catalogue, report), "realm"),
      unproven: merger.unproven,
    };
  };
  // The server's list of rules is slow, and an unchanged policy does without it.
  const trial = new Report(new Task(false));
  const isUnchanged =
    formatPolicy(merge(new Catalogue(before), trial).after) === formatPolicy(before) && trial.mistakes.all.length === 0;
  if (isUnchanged) return { policy: stored, unproven: [] };

  const { after, unproven } = merge(new Catalogue(before, await api.serverInfo.passwordProviders()), report);
  for (const problem of realmPolicyProblems(after)) report.refuse(OPTION, problem);
  for (const warning of realmPolicyWarnings(before, after)) report.warn(OPTION, warning);
  warnOfUnproven(unproven, report);
  await warnOfOwnExpiry(context, () => after);
  return { policy: formatPolicy(after), unproven };
}
