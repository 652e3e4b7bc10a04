import type { Outcome } from "../../lib/ansible/task.js";
import { asOptions } from "./as-options.js";
import type { Context } from "./context.js";
import { withRecord } from "./match.js";
import { type CurrentUser, type Match, profileOf } from "./model.js";
import { ALL_KINDS, readDetails } from "./read.js";
import { isInternal } from "./user-profile.js";

export async function gatherAll(context: Context): Promise<Outcome> {
  const users = context.realm.exists ? (await context.api.users.list()).map(withRecord) : [];
  await readWhole(context, users, true);
  return gathered({ users: users.map((user) => userAsOptions(user)) }, users.length);
}

export async function gatherNamed(context: Context, matches: Match[], paged: boolean): Promise<Outcome> {
  const found = matches.flatMap(({ current }) => current ?? []);
  await readWhole(context, found, paged);
  const users = matches.map(({ desired, current }) => {
    if (current) return userAsOptions(current, desired.serviceAccountOf);
    const { id, fields, name } = desired;
    return { ...(name === id ? { id } : { username: fields.username ?? name }), state: "absent" };
  });
  return gathered(context.options.users ? { users } : users[0], found.length);
}

async function readWhole(context: Context, users: CurrentUser[], paged: boolean): Promise<void> {
  context.problems.mistakes.throwIfAny();
  const need = { whole: ALL_KINDS, mustSee: ALL_KINDS, named: [], links: true, credentials: false };
  await readDetails(
    context,
    users.map((user) => ({ ...need, user })),
    paged,
  );
}

function userAsOptions({ record, memberships, links }: CurrentUser, serviceAccountOf?: string): object {
  const profile = profileOf(record);
  profile.attributes = Object.fromEntries(Object.entries(profile.attributes).filter(([name]) => !isInternal(name)));
  return { id: record.id, service_account_client_id: serviceAccountOf, ...asOptions(profile, memberships, links) };
}

function gathered(options: unknown, count: number): Outcome {
  return { msg: `Gathered ${count} ${count === 1 ? "user" : "users"}`, changes: [], end_state: {}, gathered: options };
}
