import { RISK_NAMES } from "../../lib/reconcile/risk.js";
import type { Schema } from "../../lib/schema/schema.js";

export const riskOptions = {
  refuse_risks: {
    type: "array",
    items: { type: "string", enum: RISK_NAMES },
    versionAdded: "0.3.0",
    description: "Fails the task before any write if its plan has one of these risks, in check mode too.",
  },
} as const satisfies Record<string, Schema>;
