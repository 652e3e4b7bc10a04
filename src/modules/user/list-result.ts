import type { RowOutcome } from "../../kinds/user/steps.js";
import { Failure } from "../../lib/task/problems.js";
import { tally } from "../../lib/util/collections.js";
import type { Result, Run } from "../common/run-task.js";

const FAILURES_IN_MESSAGE = 20;
const OUTCOMES = ["failed", "skipped", "created", "updated", "deleted", "absent", "unchanged"];
/** The outcomes that read the same in check mode. */
const STATES: Record<string, string> = { absent: "absent already", unchanged: "unchanged" };

/** The result of a task with `users`, or its failure when the server refused a row. */
export function listResult(rows: RowOutcome[], run: Run, realm: string): Result {
  const users = rows.map((row) => ({
    username: row.plan.after.username,
    id: row.id,
    changed: row.changed,
    outcome: row.status,
    ...(row.plan.password === "kept" && { password_kept: true }),
    ...(row.error && { failed: true, msg: row.error.message }),
  }));
  const counts = tally(rows.map(({ status }) => status));
  const parts = OUTCOMES.filter((word) => counts.has(word)).map(
    (word) => `${counts.get(word)} ${STATES[word] ?? run.tense(word)}`,
  );
  const kept = users.filter((user) => user.password_kept).length;
  const msg = `Users in realm '${realm}': ${parts.join(", ") || "none listed"}${kept === 0 ? "" : `; ${kept} kept the password that they had`}`;

  if (rows.some(({ error }) => error)) throw new RowsRefused(msg, users);
  return { msg, users, end_state: {} };
}

/** The server has refused the `users` that have a `msg`. */
export class RowsRefused extends Failure {
  constructor(
    readonly summary: string,
    readonly users: { msg?: string }[],
  ) {
    const errors = users.flatMap((user) => user.msg ?? []);
    const lines = errors.slice(0, FAILURES_IN_MESSAGE);
    if (errors.length > lines.length) lines.push(`${errors.length - lines.length} more are under 'users'.`);
    super([summary, ...lines].join("\n- "), { users });
  }
}
