import type { Client } from "../../../lib/keycloak/clients.js";
import { unlessForbidden } from "../../../lib/keycloak/statuses.js";
import { nameOf } from "../../../lib/policies/from-export.js";
import { spellGivenGroups } from "../../../lib/policies/group-names.js";
import { nameMembers } from "../../../lib/policies/member-names.js";
import { splitGivenRoles } from "../../../lib/policies/role-names.js";
import { uniqueBy } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import { isMap } from "../../../lib/util/json.js";
import { readExport } from "../export/given-export.js";
import { Reader } from "../export/reader.js";
import { type Declared, declare, inSpellingOf } from "../model/declared.js";
import type { Model } from "../model/objects.js";
import type { Context, ModelOptions } from "../schema.js";
import { nameLinks } from "./links.js";

export interface Wanted {
  /** The task's own options, or those that its export stands for. */
  given: ModelOptions;
  declared: Declared;
  /** The `owner` of each resource in the export that has one. */
  owners?: unknown[];
}

/** What the task declares, in the names that `current` uses. Ids, an export's `a/b` and some spellings need the server. */
export async function resolveDeclared(
  context: Context,
  wanted: Wanted,
  current: Model,
  client?: Client,
): Promise<Declared> {
  const { options, view, report } = context;
  const isExport = options.authorization_settings !== undefined;
  let { given, declared } = wanted;
  if (isExport) {
    given = await withOwners(context, wanted, client);
    await splitGivenRoles(context, given.policies ?? [], current);
  }
  const redeclare = (): Declared => declare(given, report, isExport);
  if (isExport || report.task.hasFormerSpellings) {
    given = inSpellingOf(current, given, report.task);
    declared = redeclare();
  }
  if (!view.isOnServer) return declared;
  const policies = given.policies?.filter(({ state }) => state !== "absent") ?? [];
  const changes = [
    await spellGivenGroups(context, policies, current, isExport),
    await nameMembers(context, policies, current),
    client && (await nameLinks(given, declared, current, new Reader(context, client))),
  ];
  return changes.includes(true) ? redeclare() : declared;
}

async function withOwners(context: Context, wanted: Wanted, client?: Client): Promise<ModelOptions> {
  const { options, report } = context;
  const resolved = await resolveOwners(context, wanted.owners ?? [], client);
  const { given, owners = [] } = resolved.size > 0 ? readExport(options, report, resolved) : wanted;
  if (owners.length > 0)
    report.warn(
      "authorization_settings",
      `resources that users own are left to them. The export has ${owners.length}.`,
    );
  return given;
}

/** What the owners of an export's resources stand for, where that is not the given username: undefined is the client. */
async function resolveOwners(
  { api, view, options }: Context,
  owners: unknown[],
  client?: Client,
): Promise<Map<unknown, string | undefined>> {
  const resolved = new Map<unknown, string | undefined>();
  const resolve = async (owner: unknown): Promise<void> => {
    const text = String(nameOf(owner));
    if (text === client?.id) resolved.set(text, undefined);
    else if (text === options.client_id) {
      if (!(await view.users.find(text).catch(unlessForbidden))) resolved.set(text, undefined);
    } else if (view.isOnServer && !(isMap(owner) && owner.name)) {
      const user = await api.users.findById(text).catch(unlessForbidden);
      if (user) resolved.set(text, user.username);
    }
  };
  const distinct = uniqueBy(owners, (owner) => String(nameOf(owner)));
  await concurrently(distinct, resolve);
  return resolved;
}
