import type { Skip } from "../../definition/skipped.js";
import type { Context } from "../../modules/realm_config/options.js";
import type { Identity } from "../connection/login.js";
import type { Loose } from "./records.js";
import type { Snapshot } from "./snapshot.js";

/** What a definition is taken apart against. */
export interface Scene {
  context: Context;
  definition: Loose;
  stored: Snapshot;
  /** The account that the task logs in with, if it is in this realm. */
  own?: Identity;
  skip(skip: Skip): void;
}
