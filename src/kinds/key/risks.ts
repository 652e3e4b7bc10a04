import type { PlainComponent } from "../../lib/parts/component.js";
import type { Address } from "../../lib/reconcile/change.js";
import { locksOut, losesData, type Risk } from "../../lib/reconcile/risk.js";
import { activeAlgorithmOf, KEYSTORE, signingAlgorithmOf, statusOf } from "./providers.js";

/** The server signs refresh tokens, login cookies and the links in its mails with this, whatever the realm's algorithm. */
export const INTERNAL_ALGORITHM = "HS512";

export interface KeyChange {
  before: PlainComponent;
  /** Undefined for a deletion. */
  after?: PlainComponent;
  /** Whether another key takes its place. */
  isReplaced: boolean;
}

export function keyRisks(at: Address, change: KeyChange): Risk[] {
  return [...lostKey(at, change), ...refusedTokens(at, change)];
}

/** A keystore keeps its key. */
function lostKey(at: Address, { before, after, isReplaced }: KeyChange): Risk[] {
  if ((after && !isReplaced) || before.type === KEYSTORE) return [];
  return [losesData(at, `The stored key is ${after ? "replaced" : "deleted"}, and the server keeps no copy of it.`)];
}

/** The server finds a token's key by its id and its algorithm, among the enabled ones. */
export function refusedTokens(at: Address, { before, after, isReplaced }: KeyChange): Risk[] {
  const algorithm = signingAlgorithmOf(before);
  const staysUsable = after && !isReplaced && statusOf(after) !== "DISABLED" && signingAlgorithmOf(after) === algorithm;
  if (staysUsable || statusOf(before) === "DISABLED") return [];
  if (!algorithm)
    return [locksOut(at, "What was encrypted for this key, such as a provider's answer, can no longer be read.")];
  const tokens = algorithm === INTERNAL_ALGORITHM ? "refresh tokens, offline tokens and login cookies" : "tokens";
  return [locksOut(at, `The ${tokens} that this key has signed are refused from now on.`)];
}

/** The algorithm that `before` is the last active key for, once it has become `after`. */
export function lostAlgorithm(
  before: PlainComponent | undefined,
  after: PlainComponent | undefined,
  others: PlainComponent[],
): string | undefined {
  const algorithm = activeAlgorithmOf(before);
  return [after, ...others].some((key) => activeAlgorithmOf(key) === algorithm) ? undefined : algorithm;
}
