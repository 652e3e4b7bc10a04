import type { PolicyResult } from "../keycloak/authorization.js";
import { sortedBy } from "../util/collections.js";

/** The server's verdicts as phrases, such as `permission 'read' denies (policy 'clerks' denies)`. */
export function explain(kind: string, results: PolicyResult[]): string[] {
  return sortedBy(results, ({ policy }) => policy.name).map(({ policy, status, associatedPolicies = [] }) => {
    const causes = associatedPolicies.length > 0 ? ` (${explain("policy", associatedPolicies).join(", ")})` : "";
    return `${kind} '${policy.name}' ${status === "PERMIT" ? "permits" : "denies"}${causes}`;
  });
}
