// A URL swallows the segments `.` and `..`, even when escaped. Deleting a client scope with the id `..` would delete its realm.
import { FailedAttempt } from "../connection/errors.js";

/** What the Admin API refuses in a realm's name, a locale or an alias. An import takes it in a flow's alias. */
export const RESERVED_CHARACTER = /[:/?#@!$&()*+,;=[\]\\]/;

export const DOT_SEGMENT_PROBLEM = "cannot be . or .., which the server's URLs cannot hold.";

export function isDotSegment(segment = ""): boolean {
  return segment === "." || segment === "..";
}

/** A request that was not sent, since it would reach another object. */
export class Unaddressable extends FailedAttempt {
  constructor() {
    const advice = "The Admin API cannot reach such an object. Leave it out of the task.";
    super(`an id or a name ${DOT_SEGMENT_PROBLEM}`, { unsure: false, transient: false, advice });
  }
}

export function requireAddressable(path: string): void {
  if (path.split("/").some(isDotSegment)) throw new Unaddressable();
}
