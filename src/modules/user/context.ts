import type { Context as ContextOf } from "../../lib/reconcile/resource.js";
import type { Options } from "./options.js";
import type { RealmFacts } from "./read/realm-facts.js";

/** The task, with the settings of its realm. */
export interface Context extends ContextOf<Options> {
  realm: RealmFacts;
}
