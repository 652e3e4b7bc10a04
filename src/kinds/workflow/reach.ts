// Whom a workflow can reach, judged by its own text.
import type { Workflow } from "../../lib/keycloak/workflows.js";
import { type Expression, expressionIn, holds, implies } from "../../lib/workflows/expression.js";
import { isActive } from "../../lib/workflows/names.js";
import { subjectOf } from "./actions.js";

/** As in "every user who meets has-role(guest), at each event user-authenticated". */
export function describeReach(workflow: Workflow): string {
  const subject = subjectOf(workflow);
  if (workflow.enabled === false) return "nobody, while it is disabled";
  if (!isActive(workflow)) return `only the ${subject}s for which an admin starts it`;
  const { on, schedule, if: condition } = workflow;
  const whom = condition ? `every ${subject} that meets ${condition}` : `every ${subject}`;
  const occasions = [
    ...(schedule ? [`in a round every ${schedule.after?.replace(/^\d+$/, "$&s")}, existing ones too`] : []),
    ...(on ? [`at the event ${on}`] : []),
  ];
  return `${whom}, ${occasions.join(", and ")}`;
}

/** A round takes every row of the users' table. So it takes service accounts, unless the condition asks for something. */
export function reachesServiceAccounts(workflow: Workflow): boolean {
  const condition = expressionIn(workflow.if);
  const isInRounds = workflow.enabled !== false && workflow.schedule !== undefined;
  return isInRounds && subjectOf(workflow) === "user" && (!condition || holds(condition, () => false));
}

/** Whether `one` may carry its steps out for someone whom `other` leaves alone. */
export function reachesBeyond(one: Workflow, other: Workflow): boolean {
  if (!isActive(one)) return false;
  if (!isActive(other) || (one.schedule && !other.schedule)) return true;
  const hasMoreEvents = !other.schedule && !covers(other.on, one.on);
  const meetsMore = other.if !== undefined && !(one.if !== undefined && covers(other.if, one.if));
  const stopsForFewer = (["cancel-in-progress", "restart-in-progress"] as const).some(
    (key) => !covers(laterEvents(one, key), laterEvents(other, key)),
  );
  return hasMoreEvents || meetsMore || stopsForFewer;
}

function laterEvents(
  { on, concurrency }: Workflow,
  key: keyof NonNullable<Workflow["concurrency"]>,
): string | undefined {
  return concurrency?.[key]?.toLowerCase() === "true" ? on : concurrency?.[key];
}

/** Whether `wide` holds wherever `narrow` does. No expression never holds. */
function covers(wide?: string, narrow?: string): boolean {
  if (narrow === undefined || wide === narrow) return true;
  const [outer, inner]: (Expression | undefined)[] = [wide, narrow].map(expressionIn);
  return outer !== undefined && inner !== undefined && implies(inner, outer);
}
