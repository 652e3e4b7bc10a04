import type { Address } from "../reconcile/change.js";

/** A name in one object that stands for another object. */
export interface Reference {
  /** Where it stands in the object that holds it, such as `config.role`. */
  path: string;
  to: Address;
}
