import { isDeepStrictEqual } from "node:util";
import { childPath, type Mistakes } from "../../lib/ansible/failure.js";
import type { Task } from "../../lib/ansible/task.js";
import type { PasswordProviders } from "../../lib/keycloak/server-info.js";
import { describeFindings, judge, type Verdict } from "../../lib/passwords/judge.js";
import { rulesToBe } from "./members.js";
import type { Current, Desired } from "./model.js";
import type { Options } from "./options.js";

export interface SampleVerdict extends Verdict {
  /** The position in `expect`, from 0. */
  sample: number;
  /** Null when it depends on the unchecked rules. */
  accepted: boolean | null;
}

const NOT_BLANK = { rule: "not_blank", requirement: "The password must not be blank." };

/** Asks for `providers` only when a verdict depends on the server's version. */
export async function judgeSamples(
  options: Options,
  current: Current,
  desired: Desired,
  providers: () => Promise<PasswordProviders>,
): Promise<SampleVerdict[]> {
  const onNewer = verdictsOn(options, current, desired, true);
  const onOlder = verdictsOn(options, current, desired, false);
  return isDeepStrictEqual(onNewer, onOlder) || (await providers()).namesIgnoreCase ? onNewer : onOlder;
}

function verdictsOn(
  { expect = [] }: Options,
  current: Current,
  desired: Desired,
  namesIgnoreCase: boolean,
): SampleVerdict[] {
  return expect.map((sample, position) => {
    const groups = (sample.groups ?? []).flatMap((path) => current.lineages.get(path) ?? []);
    const { unmet, unchecked } = judge(sample, rulesToBe(desired, groups), { namesIgnoreCase });
    // Under any policy, the server refuses what Java's trim() leaves nothing of.
    if ([...sample.password].every((character) => character <= " ")) unmet.unshift(NOT_BLANK);
    const accepted = unmet.length > 0 ? false : unchecked.length > 0 ? null : true;
    return { sample: position, accepted, unmet, unchecked };
  });
}

export function checkExpectations(
  { expect = [] }: Options,
  verdicts: readonly SampleVerdict[],
  task: Task,
  mistakes: Mistakes,
): void {
  for (const { sample, accepted, unmet, unchecked } of verdicts) {
    const path = childPath("expect", sample);
    if (accepted === null) {
      const names = [...new Set(unchecked.map(({ rule }) => rule))].join(", ");
      task.warn(`${path}: not proven. The verdict depends on rules that only the server can judge: ${names}.`);
    } else if (accepted !== expect[sample]?.accepted) {
      const refusal = `expected to be accepted, but the policy refuses it. ${describeFindings(unmet)}`;
      mistakes.add(path, accepted ? "expected to be refused, but it meets every rule." : refusal);
    }
  }
}
