// Memberships are compared by name, so the task's and the server's are first brought to one spelling.

import { hasInnerSlash } from "../../../lib/reconcile/group-paths.js";
import { groupBy, remembered } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import type { Context } from "../context.js";
import { type CurrentUser, type Declared, type DesiredUser, type Membership, membershipKey } from "../model.js";
import { hasGroupRules } from "../read/realm-facts.js";
import { prunes } from "../schema.js";
import { lookupOf } from "./targets.js";

type Spelling = { name: string } | { problem: string };

/** Respells the rows' groups and roles in place. An ambiguous one is refused, and left out of the further checks. */
export async function respellDeclared(context: Context, rows: DesiredUser[]): Promise<void> {
  const spellings = new Map<string, Promise<Spelling>>();
  const mayNeedRespelling = (entry: Declared<Membership>): boolean =>
    entry.kind === "groups" ? hasInnerSlash(entry.name) : entry.present && importedName(context, entry) !== entry.name;
  for (const row of context.view.isOnServer ? rows : []) {
    for (const entry of row.memberships.filter(mayNeedRespelling)) {
      const spelling = await remembered(spellings, membershipKey(entry), () => spellingOf(context, entry));
      if ("problem" in spelling) {
        row.report.refuse(entry.option, spelling.problem);
        row.memberships = row.memberships.filter((other) => other !== entry);
      } else if (spelling.name !== entry.name) {
        entry.name = spelling.name;
        dropRepeats(row);
      }
    }
  }
}

/** Whether it matters to the task which of two groups with one path a user is in. */
export function tellsGroupsApart({ options, realm }: Context, rows: DesiredUser[]): boolean {
  const cares = ({ memberships, credentials }: DesiredUser): boolean =>
    memberships.some(({ kind, name }) => kind === "groups" && hasInnerSlash(name)) ||
    (credentials.password !== undefined && hasGroupRules(realm));
  return prunes(options, "groups") || rows.some(cares);
}

/** Replaces the path of each of the users' groups by one that fits no other group. */
export async function respellHeld({ view }: Context, users: CurrentUser[]): Promise<void> {
  const held = users.flatMap(({ memberships }) => memberships);
  const doubtful = held.filter(({ kind, name }) => kind === "groups" && hasInnerSlash(name));
  await concurrently(
    groupBy(doubtful, ({ id }) => id),
    async ([id, same]) => {
      const path = await view.groupPaths.pathOf({ id, path: same[0].name });
      for (const target of same) target.name = path;
    },
  );
}

/** The same for the default groups, of which the realm's settings have only the server's paths. */
export async function respellDefaults({ api, view: { groupPaths, isOnServer }, realm }: Context): Promise<void> {
  if (!isOnServer) return;
  const problems = await concurrently(realm.defaultGroups, (path) => groupPaths.whyAmbiguous(path));
  if (problems.some(Boolean))
    realm.defaultGroups = await concurrently(await api.groups.defaults(), (group) => groupPaths.pathOf(group));
}

async function spellingOf(context: Context, entry: Membership): Promise<Spelling> {
  const { view } = context;
  const { kind, name } = entry;
  if (kind !== "groups")
    return { name: (await lookupOf(view, entry).find(name)) ? name : importedName(context, entry) };
  const problem = await view.groupPaths.whyAmbiguous(name);
  return problem ? { problem } : { name: await view.groupPaths.spelling(name) };
}

/** What an export means by a role that the realm lacks: the server trims names, and a default role stands for this realm's. */
function importedName({ realm }: Context, { kind, name }: Membership): string {
  const isDefault = kind === "realm_roles" && name.startsWith("default-roles-");
  return (isDefault && realm.defaultRole?.name) || name.trim() || name;
}

function dropRepeats(row: DesiredUser): void {
  row.memberships = [...groupBy(row.memberships, membershipKey).values()].map(([first, ...repeats]) => {
    for (const { option } of repeats.filter(({ present }) => present !== first.present))
      row.report.refuse(option, `'${first.name}' is listed as both present and absent.`);
    return first;
  });
}
