import type { UserWriter } from "../../kinds/user/steps.js";
import type { Result, Run } from "../../lib/reconcile/kind.js";
import { Failure } from "../../lib/task/problems.js";
import { tally } from "../../lib/util/collections.js";

const FAILURES_IN_MESSAGE = 20;
const OUTCOMES = ["failed", "skipped", "created", "updated", "deleted", "absent", "unchanged"];
/** The outcomes that read the same in check mode. */
const STATES: Record<string, string> = { absent: "absent already", unchanged: "unchanged" };

/** The result of a task with `users`, or its failure when the server refused a row. */
export function listResult(rows: UserWriter[], run: Run, realm: string): Result {
  const users = rows.map((row) => ({
    username: row.plan.after.username,
    id: row.idAfter(run),
    changed: row.changed(run),
    outcome: row.outcome(run),
    ...(row.plan.password === "kept" && { password_kept: true }),
    ...(row.error && { failed: true, msg: row.error.message }),
  }));
  const counts = tally(users.map(({ outcome }) => outcome));
  const parts = OUTCOMES.filter((word) => counts.has(word)).map(
    (word) => `${counts.get(word)} ${STATES[word] ?? run.tense(word)}`,
  );
  const kept = users.filter((user) => user.password_kept).length;
  const msg = `Users in realm '${realm}': ${parts.join(", ") || "none listed"}${kept === 0 ? "" : `; ${kept} kept the password that they had`}`;

  const errors = users.flatMap((user) => user.msg ?? []);
  if (errors.length === 0) return { msg, users, end_state: {} };
  const lines = errors.slice(0, FAILURES_IN_MESSAGE);
  if (errors.length > lines.length) lines.push(`${errors.length - lines.length} more are under 'users'.`);
  throw new Failure([msg, ...lines].join("\n- "), { users });
}
