// What each way through a flow demands of a person, for comparing two flows.
import { sortedSet, uniqueBy } from "../util/collections.js";
import { factsDeciding, hasCredential } from "./walk/conditions.js";
import { behaviourOf, type Proof } from "./walk/providers.js";
import type { Move } from "./walk/step.js";
import { enabledNodesOf, type Node } from "./walk/tree.js";
import { type Scenario, walk } from "./walk/walk.js";

/** What is true of one login and its user, such as `role:admin` or `has:otp`. */
export type Situation = ReadonlyMap<string, boolean>;

/** The proofs that one way asks for. Each is a `Proof`, a custom provider's id, or one of the two below. */
export type Demands = readonly string[];

/** The way ends in an account that it has just made, and so reaches no existing one. */
export const NEW_ACCOUNT = "new account";
export const SET_UP = "set up ";

const MAKE_ACCOUNTS = ["idp-create-user-if-unique", "registration-user-creation"];
/** Each further fact doubles the walks. The model takes both values of a fact that is left out. */
const MOST_FACTS = 8;

/** For each sub-flow with conditions, every combination of the facts that lead to it and of the user's credentials. */
export function situationsIn(...roots: Node[]): Situation[][] {
  const nodes = roots.flatMap(enabledNodesOf);
  const credentials = nodes.flatMap(({ step }) => behaviourOf(step).credential ?? []).map(hasCredential);
  const leadingTo = (node?: Node): string[] =>
    node ? [...node.conditions.flatMap(factsDeciding), ...leadingTo(node.parent)] : [];
  const groups = nodes.map((node) =>
    sortedSet([...new Set([...leadingTo(node), ...credentials])].slice(0, MOST_FACTS)),
  );
  const distinct = uniqueBy(groups, (facts) => JSON.stringify(facts));
  const isPartOf = (facts: string[], other: string[]): boolean =>
    other !== facts && facts.every((fact) => other.includes(fact));
  return distinct.filter((facts) => !distinct.some((other) => isPartOf(facts, other))).map(combinationsOf);
}

function combinationsOf(facts: string[]): Situation[] {
  return Array.from(
    { length: 2 ** facts.length },
    (_, bits) => new Map(facts.map((fact, place) => [fact, Boolean(bits & (1 << place))])),
  );
}

/** The demands of every way that gets through in this situation. */
export function demandsIn(root: Node, scenario: Scenario, given: Situation): Demands[] {
  const { ways } = walk(root, { ...scenario, given, demandOf });
  const isLacked = (demand: string): boolean => given.get(hasCredential(demand as Proof)) === false;
  // A form that takes the username too does not ask the model whether that user has the credential.
  return uniqueBy(
    ways.map(({ demands = [] }) => demands).filter((demands) => !demands.some(isLacked)),
    String,
  );
}

function demandOf({ step: { provider = "" } }: Node, { result, proves, setsUp }: Move): string | undefined {
  if (result === "passes" && MAKE_ACCOUNTS.includes(provider)) return NEW_ACCOUNT;
  if (setsUp) return SET_UP + setsUp;
  return proves === "other" ? provider : proves;
}
