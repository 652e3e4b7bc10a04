import type { Problem } from "../../lib/task/problems.js";
import { countEach } from "../../lib/util/wording.js";
import type { HoldersExpectation, TokenExpectation } from "./schema.js";

export interface Verdict {
  status: "met" | "failed" | "unchecked";
  /** Why it failed, or could not be judged. */
  reason?: string;
}

export interface OtherHolder {
  kind: string;
  name: string;
  way: string;
}

export interface HoldersVerdict extends HoldersExpectation, Verdict {
  others: OtherHolder[];
  /** What the account may not read, and the verdict therefore leaves out. */
  unverified: string[];
}

export type TokenVerdict = TokenExpectation & Verdict;

export interface Verdicts {
  holders: HoldersVerdict[];
  tokens: TokenVerdict[];
}

export function failuresOf(verdicts: Verdicts): Problem[] {
  return (["holders", "tokens"] as const).flatMap((list) =>
    verdicts[list].flatMap(({ status, reason = "" }, index): Problem[] =>
      status === "failed" ? [{ level: "mistake", path: `expect.${list}[${index}]`, text: reason }] : [],
    ),
  );
}

/** As in "2 met, 1 unchecked". */
export function countVerdicts({ holders, tokens }: Verdicts): string {
  return countEach([...holders, ...tokens].map(({ status }) => status));
}
