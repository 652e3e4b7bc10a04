import { createHash } from "node:crypto";
import { canonical } from "../../../lib/export/records.js";
import type { Identified } from "../../../lib/reconcile/ownership.js";

/** A client policy or profile has no id, so its content stands in. A namesake that someone else makes later has another. */
export function identifyPolicy(kind: string, record: { name?: unknown }): Identified {
  const content = JSON.stringify(canonical(record));
  return { address: { kind, name: String(record.name) }, id: createHash("sha256").update(content).digest("hex") };
}
