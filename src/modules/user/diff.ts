import { changedParts } from "../../lib/ansible/diff.js";
import type { Diff } from "../../lib/ansible/task.js";
import { asOptions } from "./as-options.js";
import { passwordAmong } from "./model.js";
import type { Plan } from "./plan.js";
import { withoutEmpty } from "./plan-profile.js";
import { describeCredential } from "./steps.js";

/** Each user under its name. Of groups, roles, links and credentials, it shows only those that go and come. */
export function diffOf(plans: Plan[]): Diff {
  const diffs = plans.map((plan) => ({ plan, ...userDiff(plan) }));
  const side = (name: keyof Diff, shown: typeof diffs): unknown =>
    Object.fromEntries(shown.map((diff) => [diff.plan.after.username, diff[name]]));
  return {
    before: side(
      "before",
      diffs.filter(({ plan }) => plan.current),
    ),
    after: side(
      "after",
      diffs.filter(({ plan }) => plan.desired.present),
    ),
  };
}

function userDiff({
  desired,
  current,
  creates,
  deletes,
  before,
  after,
  memberships,
  links,
  credentials,
  password,
}: Plan): Diff {
  if (!desired.present) return { before: asOptions(before, [], []), after: {} };
  const lost =
    deletes && current
      ? current
      : { memberships: memberships.remove, links: links.remove, credentials: credentials.remove };
  const oldPassword = password === "set" && !deletes ? passwordAmong(current?.credentials ?? []) : undefined;
  const newPassword = desired.credentials.password?.credential.temporary
    ? "password (new, temporary)"
    : "password (new)";
  const old = {
    ...asOptions(before, lost.memberships, lost.links),
    ...withoutEmpty({
      id: deletes ? current?.record.id : undefined,
      credentials: [...(oldPassword ? [oldPassword] : []), ...lost.credentials].map(describeCredential),
    }),
  };
  const fresh = {
    ...asOptions(after, deletes ? memberships.after : memberships.add, links.add),
    ...withoutEmpty({
      id: deletes ? "(new)" : undefined,
      credentials: [...(password === "set" ? [newPassword] : []), ...credentials.add.map(describeCredential)],
      without_defaults: creates ? memberships.remove.map(({ name }) => name) : undefined,
    }),
  };
  return current ? changedParts(old, fresh) : { before: {}, after: fresh };
}
