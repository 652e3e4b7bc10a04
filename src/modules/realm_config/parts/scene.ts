import type { Identity } from "../../../lib/connection/login.js";
import type { Loose } from "../definition/loose.js";
import type { Context } from "../options.js";
import type { Skip } from "../skipped.js";
import type { Snapshot } from "../snapshot.js";

/** What a definition is taken apart against. */
export interface Scene {
  context: Context;
  definition: Loose;
  stored: Snapshot;
  /** The account that the task logs in with, if it is in this realm. */
  own?: Identity;
  skip(skip: Skip): void;
}
