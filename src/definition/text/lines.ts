/** The keys and indexes that lead to a value. */
export type Steps = readonly (string | number)[];

/** One document of a text. */
export interface Parsed {
  value: unknown;
  /** The line of a value, or else of the nearest one around it. */
  lineOf(steps: Steps): number | undefined;
}

/** Calls `collect` only once a line is asked for. The first line that is noted for a value counts. */
export function lineFinder(collect: (note: (steps: Steps, line: number) => void) => void): Parsed["lineOf"] {
  const lines = new Map<string, number>();
  const keyOf = (steps: Steps): string => steps.join("\0");
  return (steps) => {
    if (lines.size === 0) collect((noted, line) => lines.set(keyOf(noted), lines.get(keyOf(noted)) ?? line));
    const enclosing = [[], ...steps.map((_, index) => steps.slice(0, index + 1))];
    return enclosing.map((one) => lines.get(keyOf(one))).findLast((line) => line !== undefined);
  };
}
