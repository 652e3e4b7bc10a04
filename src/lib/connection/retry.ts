import type { IncomingHttpHeaders } from "node:http";
import { FailedAttempt } from "./errors.js";

const BACK_OFF_MILLISECONDS = [100, 400, 1000, 2500];
const MAX_RETRY_AFTER_MILLISECONDS = 30_000;

/** Repeats `attempt` after each transient failure, a bounded number of times. */
export async function withRetries<T>(attempt: () => Promise<T>): Promise<T> {
  for (const backOff of BACK_OFF_MILLISECONDS) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof FailedAttempt) || !error.facts.transient) throw error;
      const asked = Math.min(retryAfterMilliseconds(error.facts.response?.headers), MAX_RETRY_AFTER_MILLISECONDS);
      // The jitter keeps Ansible's forks from coming back all at once.
      const pause = Math.max(asked, backOff * (0.75 + Math.random() / 2));
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }
  return attempt();
}

/** `Retry-After` holds seconds or a date. A date counts from the server's clock, since ours may differ. */
function retryAfterMilliseconds({ "retry-after": asked = "", date = "" }: IncomingHttpHeaders = {}): number {
  return Number(asked) * 1000 || parseHttpDate(asked) - (parseHttpDate(date) || Date.now()) || 0;
}

/** One of HTTP's three date formats names no zone, and Date.parse would take it for local time. */
function parseHttpDate(text: string): number {
  return Date.parse(/ \d{4}$/.test(text) ? `${text} GMT` : text);
}
