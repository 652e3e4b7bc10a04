import type { Context as ContextOf } from "../../lib/reconcile/kind.js";
import type { RealmFacts } from "./read/realm-facts.js";
import type { Options } from "./schema.js";

/** The task, with the settings of its realm. */
export interface Context extends ContextOf<Options> {
  realm: RealmFacts;
}
