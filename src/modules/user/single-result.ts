import type { Progress } from "./apply.js";
import type { Membership } from "./model.js";
import { withoutEmpty } from "./plan-profile.js";

/** The keys that playbooks written for community.general read, in the server's camelCase. */
export function singleResult(
  row: Progress,
  checkMode: boolean,
): { msg: string; end_state: object; [key: string]: unknown } {
  const { desired, current, creates, after, memberships, password } = row.plan;
  const { email, firstName, lastName, federationLink, attributes, ...untouched } = creates
    ? {}
    : ((current?.record ?? {}) as Record<string, unknown>);
  const endState = {
    ...untouched,
    ...withoutEmpty(after),
    id: checkMode && creates ? undefined : row.id,
    requiredActions: after.requiredActions,
    groups: groupNames(memberships.after),
  };
  const proposedAttributes = [...desired.attributes].map(([name, values]) => ({
    name,
    values,
    state: values.length > 0 ? "present" : "absent",
  }));
  return {
    msg: summary(row, checkMode) + (password === "kept" ? "; the password was kept (update_password: on_create)" : ""),
    proposed: { ...desired.fields, ...withoutEmpty({ attributes: proposedAttributes }) },
    existing: current ? { ...current.record, groups: groupNames(current.memberships) } : {},
    end_state: desired.present ? endState : {},
    user_created: creates,
    password_kept: password === "kept",
  };
}

function groupNames(memberships: readonly Membership[]): string[] {
  return memberships
    .flatMap(({ kind, name }) => (kind === "groups" ? name.slice(name.lastIndexOf("/") + 1) : []))
    .sort();
}

function summary({ plan, changes }: Progress, checkMode: boolean): string {
  const { desired, current, creates, deletes, after } = plan;
  if (!current && !desired.present) return "User does not exist, doing nothing.";
  if (changes.length === 0) return `No changes made for user ${after.username}`;
  const done = creates ? "created" : deletes ? "deleted" : "updated";
  return `User ${after.username} ${checkMode ? "would be " : ""}${done}`;
}
