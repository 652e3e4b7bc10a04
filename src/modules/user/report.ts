import { Failure } from "../../lib/ansible/failure.js";
import type { Outcome } from "../../lib/ansible/task.js";
import type { Progress } from "./apply.js";
import type { Context } from "./context.js";
import { diffOf } from "./diff.js";
import { singleResult } from "./single-result.js";

const FAILURES_IN_MESSAGE = 20;

/** The task's result, or its failure when the server refused a row. */
export function report({ options, task }: Context, rows: Progress[]): Outcome {
  const changed = rows.filter(({ changes }) => changes.length > 0);
  const outcome = { changes: changed.flatMap(({ changes }) => changes), diff: diffOf(changed.map(({ plan }) => plan)) };
  const errors = rows.flatMap(({ error }) => error ?? []);
  const [only] = rows;
  if (!options.users && only) {
    if (only.error) throw only.error;
    return { ...outcome, ...singleResult(only, task.checkMode) };
  }
  const users = rows.map(userResult);
  const msg = summary(rows, task.checkMode);
  if (errors.length === 0) return { ...outcome, msg, users, end_state: {} };
  const lines = errors.slice(0, FAILURES_IN_MESSAGE).map(({ message }) => message);
  if (errors.length > lines.length) lines.push(`${errors.length - lines.length} more are under 'users'.`);
  throw new Failure([msg, ...lines].join("\n- "), { changes: outcome.changes, users });
}

function userResult(row: Progress): object {
  const { plan, id, changes, error } = row;
  return {
    username: plan.after.username,
    id,
    changed: changes.length > 0,
    outcome: outcomeOf(row),
    ...(plan.password === "kept" && { password_kept: true }),
    ...(error && { failed: true, msg: error.message }),
  };
}

function outcomeOf({ plan, changes, error, skipped }: Progress): string {
  if (error) return "failed";
  if (skipped) return "skipped";
  if (changes.length === 0) return "unchanged";
  if (plan.creates) return "created";
  return plan.deletes ? "deleted" : "updated";
}

function summary(rows: Progress[], checkMode: boolean): string {
  const outcomes = rows.map(outcomeOf);
  const counts = ["failed", "skipped", "created", "updated", "deleted", "unchanged"].flatMap((outcome) => {
    const count = outcomes.filter((other) => other === outcome).length;
    return count === 0 ? [] : `${count} ${checkMode && outcome !== "unchanged" ? "would be " : ""}${outcome}`;
  });
  const kept = rows.filter(({ plan }) => plan.password === "kept").length;
  const keptNote = kept === 0 ? "" : `; ${kept} kept the password that they had`;
  return `Users: ${counts.join(", ") || "none listed"}${keptNote}`;
}
