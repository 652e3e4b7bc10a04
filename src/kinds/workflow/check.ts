// The mistakes that show in a task alone.
import type { WorkflowStep } from "../../lib/keycloak/workflows.js";
import type { Report } from "../../lib/task/report.js";
import { BadExpression, parseExpression } from "../../lib/workflows/expression.js";
import { hasDelay, subjectsOf } from "./actions.js";
import { secondsOf } from "./duration.js";
import type { Declared } from "./schema.js";

export const DURATION_FORMS = "Write seconds, or a time such as 30d, 1h30m or P1DT12H.";

/** The server stores a step's own fields among its settings, and never shows a setting of such a name. */
const RESERVED_KEYS = ["after", "priority", "uses", "config", "scheduledat", "executionstatus"];

export function checkDeclared({ name, events, condition, concurrency = {}, steps }: Declared, report: Report): void {
  if (name.trim() === "") report.refuse("name", "cannot be blank.");
  checkSyntax("events", events, report);
  checkSyntax("condition", condition, report);
  for (const [key, text] of Object.entries(concurrency)) checkSyntax(`concurrency.${key}`, text, report);
  if (steps) checkSteps(steps, report);
}

function checkSyntax(path: string, text: string | undefined, report: Report): void {
  try {
    if (text?.trim()) parseExpression(text);
  } catch (error) {
    if (!(error instanceof BadExpression)) throw error;
    report.refuse(path, `cannot be read: ${error.message}. Join names with and, or, not and parentheses.`);
  }
}

function checkSteps(steps: WorkflowStep[], report: Report): void {
  for (const [index, step] of steps.entries()) {
    const path = `steps[${index}]`;
    if (secondsOf(step.after ?? "") === undefined)
      report.refuse(`${path}.after`, `'${step.after}' is no duration. ${DURATION_FORMS}`);
    for (const key of Object.keys(step.with ?? {}).filter((one) => RESERVED_KEYS.includes(one)))
      report.refuse(`${path}.with.${key}`, "the server keeps this key for the step itself.");
    if (step.uses === "restart") checkRestart(steps, index, report.within(path));
  }
  if (subjectsOf(steps).length > 1)
    report.refuse("steps", "some are for users and some for clients. Make two workflows.");
  if (steps.every(({ uses }) => uses === "restart"))
    report.refuse("steps", "need one that acts on a user or a client.");
}

function checkRestart(steps: WorkflowStep[], index: number, report: Report): void {
  const position = String(steps[index]?.with?.position ?? 0);
  if (index < steps.length - 1) report.refuse("", "restart must be the last step.");
  else if (!/^\d+$/.test(position) || Number(position) > index)
    report.refuse("with.position", `must be the number of a step, from 0 to ${index}.`);
  else if (!hasDelay(steps.slice(Number(position))))
    report.refuse("", "this would loop without a pause. Give one of the repeated steps an after.");
}
