import type { Gathered } from "../../lib/reconcile/kind.js";
import { asOptions } from "./as-options.js";
import { checkMissing } from "./check-intent.js";
import type { Context } from "./context.js";
import { gathersEveryone } from "./desired.js";
import { requireDirectories } from "./directory/read.js";
import { respellHeld } from "./memberships/spelling.js";
import { type CurrentUser, type Match, MEMBERSHIP_KINDS, profileOf, withoutLeavers, withRecord } from "./model.js";
import { isInternal } from "./profile/attributes.js";
import { readDetails } from "./read/details.js";
import { Roster } from "./read/roster.js";

export interface GatheredUsers extends Gathered {
  /** How many of them exist. */
  count: number;
}

export async function gatherUsers(context: Context, matches: Match[], roster?: Roster): Promise<GatheredUsers> {
  const { options, report } = context;
  report.stopIfRefused();
  const isEveryone = gathersEveryone(options);
  const everyone = isEveryone && roster ? await readEveryone(context) : [];
  const named = !isEveryone && roster ? await readNamed(context, matches, roster) : matches;
  const found = [...everyone, ...named.flatMap(({ current }) => current ?? [])];
  await respellHeld(context, found);

  const users = isEveryone ? found.map((user) => userAsOptions(user)) : named.map(matchAsOptions);
  return { count: found.length, gathered: isEveryone || options.users ? { users } : { ...users[0] } };
}

async function readEveryone(context: Context): Promise<CurrentUser[]> {
  const { api, view } = context;
  const hasDirectory = await api.users.directories.exist();
  const records = await (hasDirectory ? api.users.listInTurn() : view.users.all());
  const everyone = records.map(withRecord);
  await readWhole(context, everyone, hasDirectory ? undefined : new Roster(context, records));
  if (!hasDirectory) return everyone;
  // Reading their groups and roles makes the server notice who of its cached users has left the directory.
  const staying = new Set((await api.users.listInTurn()).map(({ id }) => id));
  await requireDirectories(context, records, true);
  return everyone.filter(({ record }) => staying.has(record.id));
}

async function readNamed(context: Context, matches: Match[], roster: Roster): Promise<Match[]> {
  const found = matches.flatMap(({ current }) => current ?? []);
  await readWhole(context, found, roster);
  const named = withoutLeavers(matches);
  const records = named.flatMap(({ current }) => current?.record ?? []);
  await requireDirectories(context, records, records.length < named.length);
  const required = named.filter(({ desired }) => desired.mustExist);
  await checkMissing(context, required, roster);
  return named;
}

function readWhole(context: Context, users: CurrentUser[], roster?: Roster): Promise<void> {
  const need = { whole: MEMBERSHIP_KINDS, mustSee: MEMBERSHIP_KINDS, named: [], links: true, credentials: false };
  return readDetails(
    context,
    users.map((user) => ({ ...need, user })),
    roster,
  );
}

function matchAsOptions({ desired: { id, fields, name, serviceAccountOf }, current }: Match): object {
  if (current) return userAsOptions(current, serviceAccountOf);
  return { ...(name === id ? { id } : { username: fields.username ?? name }), state: "absent" };
}

function userAsOptions({ record, memberships, links }: CurrentUser, serviceAccountOf?: string): object {
  const profile = profileOf(record);
  profile.attributes = Object.fromEntries(Object.entries(profile.attributes).filter(([name]) => !isInternal(name)));
  return { id: record.id, service_account_client_id: serviceAccountOf, ...asOptions(profile, memberships, links) };
}
