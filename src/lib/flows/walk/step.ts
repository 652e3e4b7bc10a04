import { hasCredential } from "./conditions.js";
import { type Behaviour, behaviourOf, type Outcome, type Proof, suitsPurpose } from "./providers.js";
import { type Purpose, showsPages } from "./purpose.js";
import type { Node } from "./tree.js";
import { branchOn, type Way } from "./way.js";

export interface Move extends Outcome {
  way: Way;
  /** The credential that the user lacks, and must set up once the flow is through. */
  setsUp?: Proof;
}

/** All that one step's provider can do to a login that has come this way. */
export function movesOf({ step }: Node, way: Way, purpose: Purpose): Move[] {
  const behaviour = behaviourOf(step);
  const { needsUser, credential, offersSetUp } = behaviour;
  if (needsUser && !way.hasUser) return [{ way, result: "fails", note: "fails, since no user is known yet" }];
  if (!credential || !way.hasUser) return run(behaviour, way, purpose);
  return branchOn(way, hasCredential(credential)).flatMap(([branch, hasIt]): Move[] => {
    if (hasIt) return run(behaviour, branch, purpose);
    // Without a page to set it up on, the server refuses the token.
    const maySetUp = offersSetUp && showsPages(purpose);
    if (!maySetUp || step.requirement !== "REQUIRED")
      return [{ way: branch, result: "fails", note: `fails for a user who has no ${credential}` }];
    const note = `lets a user who has no ${credential} set one up`;
    return [{ way: branch, result: "passes", setsUp: credential, note }];
  });
}

function run(behaviour: Behaviour, way: Way, purpose: Purpose): Move[] {
  const moves = behaviour.outcomes.map((outcome) => ({ ...outcome, way }));
  if (suitsPurpose(behaviour, purpose))
    return showsPages(purpose) ? moves : moves.filter(({ needs, result }) => !needs && result !== "leaves");
  const note = "cannot work in this kind of login";
  if (behaviour.suits === "first_login") return [{ way, result: "fails", note }];
  // A direct grant step reads the request at hand, which can be the form that the step before it took.
  return [{ way, result: "refuses", note }, ...(behaviour.suits === "direct_grant" && way.hasUser ? moves : [])];
}
