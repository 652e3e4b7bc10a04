// What a directory's people cannot take. The server answers most of it with 204, and then does something else.

import { isDeepStrictEqual } from "node:util";
import { isDisabled } from "../../../lib/keycloak/directories.js";
import { childPath } from "../../../lib/task/problems.js";
import { snakeCase, sortedSet } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import type { Context } from "../context.js";
import { type DirectoryFacts, membershipKey, type Profile, passwordAmong } from "../model.js";
import type { UserPlan } from "../plan.js";
import { deletesDirectoryEntry } from "../risks.js";
import { hardcoding, mapperFor, whyUnwritable } from "./facts.js";

const PROFILE_DATA = ["username", "email", "firstName", "lastName"] as const;
const ACCOUNT_STATE = ["enabled", "emailVerified", "requiredActions"] as const;

/** Each problem completes "the directory 'corp' …". */
type Refuse = (option: string, problem: string) => void;

export async function checkDirectories(context: Context, plans: UserPlan[]): Promise<void> {
  const check = async (plan: UserPlan): Promise<void> => {
    const { desired, current, directory } = plan;
    if (!directory) return;
    const refuse: Refuse = (option, problem) =>
      desired.report.refuse(option, `the directory '${directory.name}' ${problem}`);
    if (isDisabled(directory))
      refuse("", "is disabled, so Keycloak shows this user as disabled and takes no changes. Enable it first.");
    else if (!desired.present) await checkDeletion(context, plan, directory, refuse);
    else if (desired.force && current && (await context.api.users.directories.of(current.record)))
      refuse("force", "holds this user, who cannot be deleted and made again without loss. Leave force out.");
    else {
      checkRecord(plan, directory, refuse);
      checkPassword(context, plan, directory, refuse);
      checkMemberships(context, plan, directory, refuse);
    }
  };
  const inDirectories = plans.filter(({ directory }) => directory);
  await concurrently(inDirectories, check, context.options.concurrency);
}

/** The fields and attributes that differ, by the server's names. */
export function changedFields(before: Profile, after: Profile): string[] {
  const attributes = sortedSet([before, after].flatMap((profile) => Object.keys(profile.attributes)));
  return [
    ...[...PROFILE_DATA, ...ACCOUNT_STATE].filter((field) => !isDeepStrictEqual(before[field], after[field])),
    ...attributes.filter((name) => !isDeepStrictEqual(before.attributes[name], after.attributes[name])),
  ];
}

async function checkDeletion(
  { api }: Context,
  plan: UserPlan,
  directory: DirectoryFacts,
  refuse: Refuse,
): Promise<void> {
  const { desired, before } = plan;
  const { name, isLdap, editMode, imports } = directory;
  if (!isLdap) return;
  const instead = `To shut the user out, give state: present and enabled: false${imports ? "" : ", which needs importEnabled on"}.`;
  if (deletesDirectoryEntry(plan))
    desired.report.warn("state", `the entry in the directory '${name}' is deleted too. ${instead}`);
  else if (editMode === undefined)
    refuse(
      "state",
      `holds this user, and the account that the task logs in with needs the role view-realm to tell what a deletion does there. ${instead}`,
    );
  // The cache keeps someone who has left the directory. Asking past it would overwrite an UNSYNCED user's local edits.
  else if (editMode === "UNSYNCED" || (await api.users.directories.hasEntry(directory, before.username)))
    refuse("state", `is ${editMode} and keeps the entry, so the user would return at the next login. ${instead}`);
}

function checkRecord({ desired, creates, before, after }: UserPlan, directory: DirectoryFacts, refuse: Refuse): void {
  const omitsEnabled = desired.fields.enabled === undefined;
  if (creates && omitsEnabled && after.enabled)
    desired.report.warn(
      "enabled",
      `the new user can log in, since the directory '${directory.name}' has importEnabled off.`,
    );
  const newEntry = { ...before, username: after.username, enabled: !omitsEnabled || after.enabled };
  for (const field of changedFields(creates ? newEntry : before, after)) {
    const isState = ACCOUNT_STATE.some((one) => one === field);
    const option =
      isState || PROFILE_DATA.some((one) => one === field) ? snakeCase(field) : childPath("attributes", field);
    const problem = whyUnwritable(field, !isState && field !== "locale", directory);
    if (problem) refuse(option, problem);
  }
}

function checkPassword({ options }: Context, plan: UserPlan, directory: DirectoryFacts, refuse: Refuse): void {
  const { desired, current } = plan;
  const { name, isLdap, editMode } = directory;
  const { password, removals } = desired.credentials;
  const stored = current?.credentials.filter(({ type }) => type === "password") ?? [];
  if (!isLdap && stored.every(({ id }) => id !== undefined)) return;
  if (removals.some(({ type }) => type === "password"))
    refuse("credentials", "holds the password, which Keycloak cannot remove. To stop logins, give enabled: false.");
  if (!password || plan.password !== "set") return;
  const isLocal = editMode === "UNSYNCED" || (editMode === undefined && passwordAmong(stored)?.id !== undefined);
  if (editMode === "READ_ONLY") refuse(password.option, "is read-only, and holds the password. Change it there.");
  else if (!isLocal && options.update_password === "on_change")
    refuse(
      password.option,
      "holds the password, where it can have no label for on_change. Use update_password: on_create or always.",
    );
  else if (!isLocal && password.algorithm !== undefined)
    desired.report.warn(password.option, `the hash stays in Keycloak, and does not reach the directory '${name}'.`);
}

function checkMemberships({ report }: Context, plan: UserPlan, directory: DirectoryFacts, refuse: Refuse): void {
  const { desired, memberships } = plan;
  const { name, imports, component } = directory;
  for (const one of [...memberships.add, ...memberships.remove]) {
    const isRemoval = memberships.remove.includes(one);
    const option = desired.memberships.find((entry) => membershipKey(entry) === membershipKey(one))?.option ?? one.kind;
    const fixing = isRemoval && hardcoding(one, directory);
    const writing = mapperFor(one, "LDAP_ONLY", directory);
    const reading = isRemoval && mapperFor(one, "READ_ONLY", directory);
    if (fixing) refuse(option, `gives '${one.name}' to all its people, through the mapper '${fixing.name}'.`);
    else if (writing)
      report.warn(one.kind, `changes are written to the directory '${name}', through the mapper '${writing.name}'.`);
    else if (!imports && component && directory.isLdap)
      refuse(
        option,
        `has importEnabled off and no LDAP_ONLY mapper for '${one.name}', so Keycloak cannot store the change.`,
      );
    else if (reading)
      report.unforeseeable(
        one.kind,
        `whether '${one.name}' can be removed. It cannot if it comes from the directory '${name}'.`,
      );
  }
}
