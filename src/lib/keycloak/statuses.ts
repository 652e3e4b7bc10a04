import { FailedAttempt, hasStatus, KeycloakError } from "../connection/errors.js";

/** For the `catch` of a read that the task can do without: gives undefined when the account lacks the role for it. */
export function unlessForbidden(error: unknown): undefined {
  if (hasStatus(error, 403)) return undefined;
  throw error;
}

/** As `unlessForbidden`, but for any failure of the request. */
export function unlessFailed(error: unknown): undefined {
  if (error instanceof KeycloakError) return undefined;
  throw error;
}

/** The server's answer to any request in a realm that does not exist. */
export function isMissingRealm(error: unknown): boolean {
  if (!(error instanceof KeycloakError || error instanceof FailedAttempt) || error.status !== 404) return false;
  return /realm not found/i.test(JSON.stringify(error.body ?? ""));
}
