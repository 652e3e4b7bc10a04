// The account that the task logs in with, where that is in the managed realm.

import { allGroups, allRoles, keyOf, rolesNamedBy } from "../../../lib/export/objects.js";
import { type Loose, mapOf, textsIn } from "../../../lib/export/records.js";
import type { Scene } from "../../../lib/export/section.js";
import type { User } from "../../../lib/keycloak/users.js";
import { isAdminRole } from "../../../lib/parts/built-in-roles.js";
import { toRoleLists } from "../../../lib/parts/role-lists.js";
import type { Address } from "../../../lib/reconcile/change.js";
import { indexBy } from "../../../lib/util/collections.js";
import { prunes } from "../../../modules/realm_config/options.js";

/** The account, its client, and the groups and roles that lead it to admin roles. */
export async function ownRights(scene: Scene): Promise<Address[]> {
  const { own, stored, context } = scene;
  if (!own) return [];
  const account = await findAccount(scene);
  if (!account && prunes(context.options, "users"))
    context.report.refuse(
      "prune",
      "the token does not say whose it is, so pruning users could delete its owner. Log in another way.",
    );
  return [
    { kind: "clients", name: own.clientId },
    { kind: "users", name: String(account?.username) },
    ...waysToAdminRoles(account ?? {}, stored.record, {}),
  ];
}

/** A given list of a group's roles or a role's composites is exact, and could end the run halfway. */
export async function checkKeepsOwnRights(scene: Scene): Promise<void> {
  const { stored, definition, context } = scene;
  const account = (await findAccount(scene)) ?? {};
  const after = new Set(waysToAdminRoles(account, stored.record, definition).map(keyOf));
  const lost = waysToAdminRoles(account, stored.record, {}).filter(
    (one) => isAdmin(one, stored.record) && !after.has(keyOf(one)),
  );
  if (lost[0])
    context.report.refuse(
      "definition",
      `it takes the role '${lost[0].name}' from the account that the task logs in with. Keep the role, or log in as another admin.`,
    );
}

/** The admin roles that `account` has in `realm` once `definition` is applied, with the groups, roles and clients on the way. */
function waysToAdminRoles(account: Loose, realm: Loose, definition: Loose): Address[] {
  const merged = <Item extends Loose>(
    list: (source: Loose) => Item[],
    nameOf: (item: Item) => string,
  ): Map<string, Loose> => {
    const [stored, given] = [indexBy(list(realm), nameOf), indexBy(list(definition), nameOf)];
    return new Map([...stored, ...given].map(([name]) => [name, { ...stored.get(name), ...given.get(name) }]));
  };
  const roles = merged(allRoles, ({ name, client }) => keyOf({ kind: "roles", name: String(name), client }));
  const groups = merged(
    (source) => allGroups(source.groups),
    ({ path }) => path,
  );
  const leading = (references: Address[], seen: string[] = []): Address[] =>
    references
      .filter((one) => one.kind === "roles" && !seen.includes(keyOf(one)))
      .flatMap((role) => {
        if (isAdmin(role, realm)) return [role];
        const parts = mapOf(roles.get(keyOf(role))?.composites);
        const further = leading(rolesNamedBy(parts.realm, parts.client), [...seen, keyOf(role)]);
        const owner: Address[] = role.client === undefined ? [] : [{ kind: "clients", name: role.client }];
        return further.length > 0 ? [role, ...owner, ...further] : [];
      });
  const throughGroups = textsIn(account.groups).flatMap((path): Address[] => {
    const lineage = [...groups].filter(([above]) => `${path}/`.startsWith(`${above}/`));
    const held = leading(lineage.flatMap(([, group]) => rolesNamedBy(group.realmRoles, group.clientRoles)));
    return held.length > 0 ? [{ kind: "groups", name: path }, ...held] : [];
  });
  return [...leading(rolesNamedBy(account.realmRoles, account.clientRoles)), ...throughGroups];
}

function isAdmin({ kind, name, client }: Address, { realm }: Loose): boolean {
  return (
    kind === "roles" &&
    isAdminRole({ name, client: client === undefined ? undefined : { clientId: client } }, String(realm))
  );
}

/** In an export's form. A lightweight token names no user, but a password login does, by name or email. */
export async function findAccount({ own, stored, context: { api, options } }: Scene): Promise<Loose | undefined> {
  if (!own) return undefined;
  const { userId, username, clientId } = own;
  let user: User | undefined;
  if (userId) user = await api.users.findById(userId);
  else if (username && !options.token)
    user = (await api.users.find(username)) ?? (await api.users.withEmail(username))[0];
  if (!user) return stored.accounts.get(clientId);
  const [roles, groups] = await Promise.all([api.roles.heldBy(user), api.groups.joinedBy(user.id)]);
  const { realm_roles: realmRoles, client_roles: clientRoles } = toRoleLists(roles);
  // Without import, a directory's id is part of the user's.
  const federationLink = user.federationLink ?? /^f:([^:]+):/.exec(user.id)?.[1];
  return { username: user.username, federationLink, realmRoles, clientRoles, groups: groups.map(({ path }) => path) };
}
