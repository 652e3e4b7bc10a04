import { findUsers } from "../../../lib/keycloak/directory-races.js";
import type { User } from "../../../lib/keycloak/users.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import type { Context } from "../context.js";
import { checkServiceAccount } from "../desired.js";
import { type DesiredUser, type Match, withRecord } from "../model.js";
import type { Roster } from "./roster.js";

/** Pairs each row with the user that it means, if there is one. */
export async function matchUsers(context: Context, rows: DesiredUser[], roster: Roster): Promise<Match[]> {
  const find = (desired: DesiredUser): Promise<User | undefined> =>
    desired.serviceAccountOf === undefined
      ? findPerson(context, desired, roster)
      : findServiceAccount(context, desired, desired.serviceAccountOf);
  const forget = ({ name }: DesiredUser): void => context.view.users.forget(name);
  const records = await findUsers(context.api, rows, { find, forget }, context.options.concurrency);
  const match = async (desired: DesiredUser): Promise<Match> => {
    let record = records.get(desired);
    // Only the full record tells a lockout from a user whom an admin disabled.
    if (record && roster.isBrief && desired.fields.enabled && !record.enabled) {
      record = await context.api.users.findById(record.id);
    }
    if (record && desired.serviceAccountOf === undefined && (await context.api.users.isServiceAccount(record))) {
      checkServiceAccount(desired);
    }
    return { desired, current: record && withRecord(record) };
  };
  return concurrently(rows, match, context.options.concurrency);
}

async function findPerson(
  { api, view, realm }: Context,
  desired: DesiredUser,
  roster: Roster,
): Promise<User | undefined> {
  const { id, present, fields, report } = desired;
  const { username, email } = fields;
  const byId = id === undefined ? undefined : await roster.byId(id);
  const isAnotherName =
    username && username !== byId?.username.toLowerCase() && (!realm.emailIsUsername || username.includes("@"));
  if (byId && !present && isAnotherName)
    report.refuse("id", `this is the id of '${byId.username}', so it is unclear whom to delete.`);
  if (byId) return byId;
  for (const spelling of username ? [username, report.task.formerSpelling(username)] : []) {
    const named = spelling && (await roster.byName(spelling));
    if (named) return named;
  }
  if (realm.emailIsUsername) {
    const [byEmail, other] = await roster.byEmail(email || username || desired.name);
    if (byEmail && other)
      report.refuse("email", `users ${byEmail.id} and ${other.id} both have it. Give the id of the one that is meant.`);
    // Users from before the setting keep a name that lists do not show.
    return byEmail ?? (roster.isListed && username && !username.includes("@") ? view.users.find(username) : undefined);
  }
  if (username) return undefined;
  if (id === undefined) report.refuse("username", "required, since this realm does not use emails as usernames.");
  // The id may be a service account's, which is in no list.
  return id !== undefined && roster.isListed ? api.users.findById(id) : undefined;
}

async function findServiceAccount(
  { api, view }: Context,
  { fields, report }: DesiredUser,
  clientId: string,
): Promise<User | undefined> {
  const option = "service_account_client_id";
  const client = await view.clients.find(clientId);
  const account = client && (await api.users.serviceAccountOf(client));
  if (!client) report.missing(option, await view.clients.whyMissing(clientId));
  else if (!account)
    report.missing(option, `client '${clientId}' has no service account: its serviceAccountsEnabled is off.`);
  // In an export, the account of a client that was renamed may still have the former name.
  else if (fields.username?.startsWith("service-account-")) fields.username = account.username.toLowerCase();
  else if (fields.username && fields.username !== account.username.toLowerCase())
    report.refuse(
      "username",
      `the service account of '${clientId}' is '${account.username}'. Omit username or ${option}.`,
    );
  return account;
}
