// The account that the task logs in with, where that is in the managed realm.

import { exportedAccount } from "../../../lib/export/accounts.js";
import { allGroups, allRoles, keyOf, rolesNamedIn } from "../../../lib/export/objects.js";
import { type JsonMap, mapOf, mapsIn, textsIn } from "../../../lib/export/records.js";
import type { DefinitionContext } from "../../../lib/export/section.js";
import { Snapshot } from "../../../lib/export/snapshot.js";
import { FEDERATION_TYPE } from "../../../lib/keycloak/components.js";
import type { User } from "../../../lib/keycloak/users.js";
import { isAdminRole } from "../../../lib/parts/built-in-roles.js";
import type { Address } from "../../../lib/reconcile/change.js";
import { plainPath } from "../../../lib/reconcile/group-paths.js";
import type { Context } from "../../../lib/reconcile/kind.js";
import { Failure } from "../../../lib/task/problems.js";

const NEEDED = "not pruned, since the account that the task logs in with needs it.";

/** Spares the account, its client and its federation, and the groups and roles that lead it to admin roles. */
export async function sparesOwnAccount(context: DefinitionContext): Promise<(address: Address) => string | undefined> {
  const { own, stored } = context;
  if (!own) return () => undefined;
  const account = (await findOwnAccount(context)) ?? {};
  // Without import, a directory's id is part of the user's.
  const link = account.federationLink ?? /^f:([^:]+):/.exec(String(account.id))?.[1];
  const federations = mapsIn(mapOf(stored.record.components)[FEDERATION_TYPE]).filter(({ id }) => id === link);
  const needed = new Set(
    [
      { kind: "client", name: own.clientId },
      { kind: "user", name: String(account.username) },
      ...federations.map(({ name }) => ({ kind: "user federation", name: String(name) })),
      ...waysToAdminRoles(account, stored.record, {}),
    ].map(keyOf),
  );
  return (address) => {
    const name = address.kind === "group" ? plainPath(address.name) : address.name;
    return needed.has(keyOf({ ...address, name })) ? NEEDED : undefined;
  };
}

/** A given list of a group's roles or a role's composites is exact, and could end the run halfway. */
export async function checkKeepsOwnRights(context: DefinitionContext): Promise<void> {
  const { stored, definition, report } = context;
  const account = (await findOwnAccount(context)) ?? {};
  const after = new Set(waysToAdminRoles(account, stored.record, definition).map(keyOf));
  const lost = waysToAdminRoles(account, stored.record, {}).find(
    (one) => isAdmin(one, stored.name) && !after.has(keyOf(one)),
  );
  if (lost)
    report.refuse(
      "",
      `it takes the role '${lost.name}' from the account that the task logs in with. Keep the role, or log in as another admin.`,
    );
}

/**
 * An admin permission for all users or clients passes every check that the server offers, while lists still leave out
 * groups and whatever another permission denies. Only the roles show everything.
 */
export async function requireOwnViewRoles({ api, view, options }: Context, exported: JsonMap): Promise<void> {
  if (!view.isExportAssembled || !exported.adminPermissionsEnabled) return;
  const own = await api.identity();
  const account = own.realm === options.realm && (await findOwnAccount({ api, own, stored: new Snapshot(exported) }));
  if (!account) return;
  const held = waysToAdminRoles(account, exported, {}).filter((one) => isAdmin(one, options.realm));
  for (const area of ["users", "clients"])
    if (!held.some(({ name }) => [`view-${area}`, `manage-${area}`, "realm-admin", "admin"].includes(name)))
      throw new Failure(
        `Admin permissions may hide a part of realm '${options.realm}' from the account that the task logs in with. To plan or gather, it needs the role view-${area}.`,
      );
}

/** In an export's form. A lightweight token names no user, but a password login does, by name or email. */
export async function findOwnAccount({
  own,
  stored,
  api,
}: Pick<DefinitionContext, "own" | "stored" | "api">): Promise<JsonMap | undefined> {
  if (!own) return undefined;
  const { userId, username, clientId, isByToken } = own;
  let user: User | undefined;
  if (userId) user = await api.users.findById(userId);
  else if (username && !isByToken) user = (await api.users.find(username)) ?? (await api.users.withEmail(username))[0];
  return user ? exportedAccount(api, user) : stored.accounts.get(clientId);
}

/** The admin roles that `account` has in `realm` once `definition` is applied, with the groups, roles and clients on the way. */
function waysToAdminRoles(account: JsonMap, realm: JsonMap, definition: JsonMap): Address[] {
  const merged = (list: (source: JsonMap) => [key: string, record: JsonMap][]): Map<string, JsonMap> => {
    const records = new Map(list(realm));
    for (const [key, record] of list(definition)) records.set(key, { ...records.get(key), ...record });
    return records;
  };
  const roles = merged((source) => allRoles(source).map(({ address, record }) => [keyOf(address), record]));
  const groups = merged((source) =>
    allGroups(source.groups).map(({ names, record }) => [`/${names.join("/")}`, record]),
  );
  const leadingFrom = (holder: JsonMap, seen: string[] = []): Address[] =>
    rolesNamedIn(holder)
      .map(({ to }) => to)
      .filter((one) => one.kind === "role" && !seen.includes(keyOf(one)))
      .flatMap((role) => {
        if (isAdmin(role, String(realm.realm))) return [role];
        const parts = mapOf(roles.get(keyOf(role))?.composites);
        const further = leadingFrom({ realmRoles: parts.realm, clientRoles: parts.client }, [...seen, keyOf(role)]);
        const owner = role.client === undefined ? [] : [{ kind: "client", name: role.client }];
        return further.length > 0 ? [role, ...owner, ...further] : [];
      });
  const throughGroups = textsIn(account.groups).flatMap((path) => {
    const lineage = [...groups].filter(([above]) => `${path}/`.startsWith(`${above}/`));
    const held = lineage.flatMap(([, group]) => leadingFrom(group));
    return held.length > 0 ? [...lineage.map(([name]) => ({ kind: "group", name })), ...held] : [];
  });
  return [...leadingFrom(account), ...throughGroups];
}

function isAdmin({ kind, name, client }: Address, realm: string): boolean {
  return (
    kind === "role" && isAdminRole({ name, client: client === undefined ? undefined : { clientId: client } }, realm)
  );
}
