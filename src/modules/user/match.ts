import { concurrently } from "../../lib/concurrently.js";
import type { User } from "../../lib/keycloak/users.js";
import type { Context } from "./context.js";
import { checkServiceAccount } from "./desired.js";
import type { Directory } from "./directory.js";
import type { CurrentUser, DesiredUser, Match } from "./model.js";

/** Whether brief records tell all that the rows ask about. */
export function briefIsEnough(rows: DesiredUser[], { state, exclusive }: Context["options"]): boolean {
  if (state === "gathered" || exclusive?.includes("attributes")) return false;
  return rows.every(
    ({ force, attributes, fields, credentials }) =>
      !force && attributes.size === 0 && !fields.requiredActions && !credentials.password,
  );
}

export function withRecord(record: User): CurrentUser {
  return { record, memberships: [], links: [], credentials: [] };
}

/** Pairs each row with the user that it means, if there is one. */
export function matchUsers(context: Context, rows: DesiredUser[], directory: Directory): Promise<Match[]> {
  const match = async (desired: DesiredUser): Promise<Match> => {
    let record =
      desired.serviceAccountOf === undefined
        ? await findPerson(context, desired, directory)
        : await findServiceAccount(context, desired, desired.serviceAccountOf);
    // Only the full record tells a lockout from a user whom an admin disabled.
    if (record && directory.brief && desired.fields.enabled && !record.enabled) {
      record = await context.api.users.findById(record.id);
    }
    if (record && desired.serviceAccountOf === undefined && (await context.api.users.isServiceAccount(record))) {
      checkServiceAccount(desired, context.problems);
    }
    return { desired, current: record && withRecord(record) };
  };
  return concurrently(rows, match, context.options.concurrency);
}

async function findPerson(
  { api, realm, problems }: Context,
  desired: DesiredUser,
  directory: Directory,
): Promise<User | undefined> {
  const { id, present, fields } = desired;
  const { username, email } = fields;
  const byId = id === undefined ? undefined : await directory.byId(id);
  if (
    byId &&
    !present &&
    username &&
    username !== byId.username.toLowerCase() &&
    (!realm.emailIsUsername || username.includes("@"))
  ) {
    problems.refuse(desired, "id", `this is the id of '${byId.username}', so it is unclear whom to delete.`);
  }
  const named = byId ?? (username ? await directory.byName(username) : undefined);
  if (named) return named;
  if (!realm.emailIsUsername) {
    if (username) return undefined;
    if (id === undefined)
      problems.refuse(desired, "username", "required, since this realm does not use emails as usernames.");
    // A service account is in no list.
    return id !== undefined && directory.paged ? api.users.findById(id) : undefined;
  }
  const [byEmail] = await directory.byEmail(email || username || desired.name);
  // Users from before the setting keep a name that lists do not show.
  return byEmail ?? (directory.paged && username && !username.includes("@") ? api.users.find(username) : undefined);
}

async function findServiceAccount(
  { api, catalogue, problems }: Context,
  desired: DesiredUser,
  clientId: string,
): Promise<User | undefined> {
  const option = "service_account_client_id";
  const client = await catalogue.client(clientId);
  const account = client && (await api.users.serviceAccountOf(client));
  const { username } = desired.fields;
  if (!client) problems.missing(desired, option, await catalogue.explainMissingClient(clientId));
  else if (!account)
    problems.missing(
      desired,
      option,
      `client '${clientId}' has no service account: its serviceAccountsEnabled is off.`,
    );
  else if (username && username !== account.username.toLowerCase()) {
    problems.refuse(
      desired,
      "username",
      `the service account of '${clientId}' is '${account.username}'. Omit username or ${option}.`,
    );
  }
  return account;
}
