import { didYouMean } from "../../lib/ansible/failure.js";

const MAX_HINTS = 50;

/** `didYouMean` for the first mistakes only: each hint compares a name with all others. */
export function limitedHints(): typeof didYouMean {
  let given = 0;
  return (typed, candidates) => (given++ < MAX_HINTS ? didYouMean(typed, candidates) : "");
}
