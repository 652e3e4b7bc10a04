import type { Node } from "./tree.js";

/** What happened on a way, newest first. Ways that part share what lies behind them. */
interface Trail {
  event: string;
  before?: Trail;
  length: number;
}

/** One login's progress through a flow. */
export interface Way {
  hasUser: boolean;
  /** Whether any credential was checked. */
  isProven: boolean;
  hasSession: boolean;
  /** Whether a step that the scenario looks for was passed, or left for the user to set up. */
  sought: "missed" | "set up" | "passed";
  /** Whether the scenario's assumed conditions were found to hold. */
  metAssumption: boolean;
  /** What the scenario's `demandOf` made of the steps so far, sorted. */
  demands?: readonly string[];
  /** What is settled about this login, such as a role that the user has. What is not here can be either. */
  facts: ReadonlyMap<string, boolean>;
  /** Skipped sub-flows whose conditions may yet hold. One is due for another look once a form has been submitted. */
  waiting: { node: Node; isDue: boolean }[];
  trail?: Trail;
}

export function after(way: Way, event: string, changes: Partial<Way> = {}): Way {
  return { ...way, ...changes, trail: { event, before: way.trail, length: lengthOf(way) + 1 } };
}

export function knowing(way: Way, fact: string, value: boolean): Way {
  return { ...way, facts: new Map(way.facts).set(fact, value) };
}

/** The way once for each value that `fact` can have on it. */
export function branchOn(way: Way, fact: string): [Way, boolean][] {
  const known = way.facts.get(fact);
  return known === undefined ? [true, false].map((value) => [knowing(way, fact, value), value]) : [[way, known]];
}

/** Ways with the same future become one, the shortest. This keeps their number from growing with each step. */
export function merged(ways: Way[]): Way[] {
  const byState = new Map<string, Way>();
  for (const way of ways) {
    const { hasUser, isProven, hasSession, sought, metAssumption, demands } = way;
    const waiting = way.waiting.map(({ node, isDue }) => [node.position, isDue]);
    const state = JSON.stringify([
      hasUser,
      isProven,
      hasSession,
      sought,
      metAssumption,
      demands,
      [...way.facts].sort(),
      waiting,
    ]);
    const twin = byState.get(state);
    if (!twin || lengthOf(way) < lengthOf(twin)) byState.set(state, way);
  }
  return [...byState.values()];
}

export function lengthOf({ trail }: Way): number {
  return trail?.length ?? 0;
}

export function shortest(ways: Way[]): Way | undefined {
  return ways.toSorted((one, other) => lengthOf(one) - lengthOf(other))[0];
}

/** `(1) auth-username-form passes, (2) …`, on one line, since Ansible shows a message's line breaks escaped. */
export function describeWay(way: Way): string {
  const events: string[] = [];
  for (let trail = way.trail; trail; trail = trail.before) events.push(`(${trail.length}) ${trail.event}`);
  return events.reverse().join(", ");
}
