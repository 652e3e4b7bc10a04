import type { Membership } from "../../kinds/user/model.js";
import type { RowOutcome } from "../../kinds/user/steps.js";
import { namesAlong } from "../../lib/reconcile/group-paths.js";
import { withoutEmpty } from "../../lib/util/collections.js";
import type { Result, Run } from "../common/run-task.js";

/** The keys that playbooks written for community.general read, in the server's camelCase. */
export function singleResult(row: RowOutcome, run: Run, realm: string): Result {
  if (row.error) throw row.error;
  const { desired, current, creates, after, memberships, password } = row.plan;
  const record: Record<string, unknown> = creates ? {} : { ...current?.record };
  const { email, firstName, lastName, federationLink, attributes, ...untouched } = record;
  const planned = { ...untouched, ...withoutEmpty(after), id: row.id, requiredActions: after.requiredActions };
  const proposed = [...desired.attributes].map(([name, values]) => ({
    name,
    values,
    state: values.length > 0 ? "present" : "absent",
  }));
  return {
    msg: summary(row, run, realm) + (password === "kept" ? "; the password was kept (update_password: on_create)" : ""),
    proposed: { ...desired.fields, ...withoutEmpty({ attributes: proposed }) },
    existing: current ? { ...current.record, groups: groupNames(current.memberships) } : {},
    end_state: desired.present ? { ...(row.created ?? planned), groups: groupNames(memberships.after) } : {},
    outcome: row.status,
    user_created: creates,
    password_kept: password === "kept",
  };
}

function groupNames(memberships: readonly Membership[]): string[] {
  return memberships.flatMap(({ kind, name }) => (kind === "groups" ? namesAlong(name).slice(-1) : [])).sort();
}

function summary(row: RowOutcome, run: Run, realm: string): string {
  const { desired, current, after } = row.plan;
  if (!current && !desired.present) return `User does not exist in realm '${realm}', doing nothing.`;
  return row.changed
    ? `User ${after.username} ${run.tense(row.status)} in realm '${realm}'`
    : `No changes made for user ${after.username} in realm '${realm}'`;
}
