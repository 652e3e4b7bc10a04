// What a change does to access and data. Each kind has its rules in `risks.ts`, and docs/concepts/risks.md summarises them.
import type { Risk } from "../task/task.js";
import { sortedBy, uniqueBy } from "../util/collections.js";
import { type Address, nameOf } from "./change.js";

export type { Risk };
export type RiskName = Risk["risk"];
export const RISK_NAMES = ["widens_access", "loses_data", "locks_out"] as const;

/** A risk as the result lists it. */
export interface RiskSummary {
  risk: RiskName;
  kind: string;
  name: string;
  reason: string;
}

/** More people can get in, or someone gets more. */
export const widensAccess = (at: Address, reason: string): Risk => ({ risk: "widens_access", at, reason });

/** Something goes that a definition cannot bring back. */
export const losesData = (at: Address, reason: string): Risk => ({ risk: "loses_data", at, reason });

/** Logins, sessions or tokens that work today will stop. */
export const locksOut = (at: Address, reason: string): Risk => ({ risk: "locks_out", at, reason });

/** Each once, in a fixed order, since objects are planned side by side. */
export function summariseRisks(risks: readonly Risk[]): RiskSummary[] {
  const summaries = risks.map(({ risk, at, reason }) => ({ risk, kind: at.kind, name: nameOf(at), reason }));
  const keyOf = ({ risk, kind, name, reason }: RiskSummary): string =>
    [RISK_NAMES.indexOf(risk), kind, name, reason].join("\n");
  return sortedBy(uniqueBy(summaries, keyOf), keyOf);
}

/** As in `widens_access: client kiosk: Any site can receive its tokens.` */
export function describeRisk({ risk, kind, name, reason }: RiskSummary): string {
  return `${risk}: ${[kind, name].filter(Boolean).join(" ")}: ${reason}`;
}
