import { FailedAttempt } from "./errors.js";

const BACK_OFF_MILLISECONDS = [100, 400, 1000, 2500];
const MAX_RETRY_AFTER_SECONDS = 30;

/** Repeats `attempt` after passing failures, a bounded number of times. It is told of the failure before it. */
export async function withRetries<T>(
  attempt: (previous?: FailedAttempt) => Promise<T>,
  isWanted: () => boolean = (): boolean => true,
): Promise<T> {
  let previous: FailedAttempt | undefined;
  for (const backOff of BACK_OFF_MILLISECONDS) {
    try {
      return await attempt(previous);
    } catch (error) {
      if (!(error instanceof FailedAttempt) || !error.facts.transient) throw error;
      previous = error;
    }
    const asked = Math.min(Number(previous.facts.response?.headers["retry-after"]) || 0, MAX_RETRY_AFTER_SECONDS);
    // The jitter keeps Ansible's forks from coming back all at once.
    const pause = Math.max(asked * 1000, backOff * (0.75 + Math.random() / 2));
    if (isWanted()) await new Promise((resolve) => setTimeout(resolve, pause));
    if (!isWanted()) throw previous;
  }
  return attempt(previous);
}
