import { isDeepStrictEqual } from "node:util";
import { type Candidate, describeFindings, judge, judgeWithPatterns, type Verdict } from "../../lib/passwords/judge.js";
import { optionName, PATTERN, type Rule } from "../../lib/passwords/rules.js";
import { type Current, type Desired, rulesAfterRun } from "./model.js";
import type { Context } from "./schema.js";

export interface SampleVerdict extends Verdict {
  /** The position in `expect`, from 0. */
  sample: number;
  /** Null when it depends on the unchecked rules. */
  accepted: boolean | null;
}

const NOT_BLANK = { rule: "not_blank", requirement: "The password must not be blank." };
const WHOLE_MATCH = "A pattern must match the whole password: to look for a part, put .* around it.";

/** Judges each of `expect` by the rules after the run, and ends the task if a verdict is not the expected one. */
export async function testSamples(
  { options, api, report }: Context,
  current: Current,
  desired: Desired,
): Promise<SampleVerdict[]> {
  const { expect = [] } = options;
  const judgeAll = (namesIgnoreCase: boolean): SampleVerdict[] =>
    expect.map((sample, position) => {
      const groups = (sample.groups ?? []).flatMap((path) => current.lineages.get(path) ?? []);
      const { unmet, unchecked } = judgeSample(sample, rulesAfterRun(desired, groups), namesIgnoreCase);
      // Under any policy, the server refuses a password of only spaces and control characters.
      if ([...sample.password].every((character) => character <= " ")) unmet.unshift(NOT_BLANK);
      const accepted = unmet.length > 0 ? false : unchecked.length > 0 ? null : true;
      return { sample: position, accepted, unmet, unchecked };
    });
  // The server's version is slow to read, and seldom decides.
  const [onNewer, onOlder] = [judgeAll(true), judgeAll(false)];
  const asNewer = isDeepStrictEqual(onNewer, onOlder) || (await api.serverInfo.passwordProviders()).namesIgnoreCase;
  const verdicts = asNewer ? onNewer : onOlder;

  for (const { sample, accepted, unmet, unchecked } of verdicts) {
    if (accepted === null) {
      const names = [...new Set(unchecked.map(({ rule }) => rule))].join(", ");
      report.warn(
        `expect[${sample}]`,
        `not proven. The verdict depends on rules that only the server can judge: ${names}.`,
      );
    } else if (accepted !== expect[sample]?.accepted) {
      const advice = unmet.some(({ rule }) => rule === optionName(PATTERN)) ? ` ${WHOLE_MATCH}` : "";
      const refusal = `expected to be accepted, but the policy refuses it. ${describeFindings(unmet)}${advice}`;
      report.refuse(`expect[${sample}]`, accepted ? "expected to be refused, but it meets every rule." : refusal);
    }
  }
  report.stopIfRefused({ verdicts });
  return verdicts;
}

/** Where other rules refuse a sample and no pattern does, its patterns stay `unchecked`, as results of 0.1.0 have them. */
function judgeSample(sample: Candidate, rules: Rule[], namesIgnoreCase: boolean): Verdict {
  const verdict = judgeWithPatterns(sample, rules, { namesIgnoreCase });
  const withoutPatterns = judge(sample, rules, { namesIgnoreCase });
  const patternsAddNothing = verdict.unmet.length > 0 && verdict.unmet.length === withoutPatterns.unmet.length;
  return patternsAddNothing ? withoutPatterns : verdict;
}
