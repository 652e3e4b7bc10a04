// Checks a kind's risk rules in both directions, from a table.
import { expect, test } from "vitest";
import type { Risk } from "../../src/lib/reconcile/risk.js";

const LETTERS = { widens_access: "W", loses_data: "D", locks_out: "L" };

/** The sorts of risk among `risks`, such as `LW`: D loses data, L locks out, and W widens access. */
export function lettersOf(risks: Pick<Risk, "risk">[]): string {
  return [...new Set(risks.map(({ risk }) => LETTERS[risk]))].sort().join("");
}

export function reasonsOf(risks: Pick<Risk, "reason">[]): string[] {
  return risks.map(({ reason }) => reason);
}

/** Two states, the letters for going from the first to the second, and those for going back. */
export type Row<State> = [one: State, other: State, forth: string, back: string];

export function testBothWays<State>(judge: (before: State, after: State) => Risk[], rows: Row<State>[]): void {
  for (const [one, other, forth, back] of rows)
    test(`${JSON.stringify(one)} and ${JSON.stringify(other)}`.slice(0, 240), () => {
      const [there, again] = [judge(one, other), judge(other, one)];
      expect({ forth: lettersOf(there), back: lettersOf(again) }, reasonsOf([...there, ...again]).join("\n")).toEqual({
        forth,
        back,
      });
      expect([...judge(one, one), ...judge(other, other)]).toEqual([]);
      for (const reason of reasonsOf([...there, ...again])) {
        expect(reason).toMatch(/^[A-Z'].*\.$/);
        expect(reason).not.toMatch(/undefined|NaN|Infinity|\. [A-Z]/);
      }
    });
}
