// A policy may give a role, group, user, client or client scope by its id instead of its name.

import { findUsers } from "../keycloak/directory-races.js";
import { normalGroupPath } from "../keycloak/groups.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import type { Context } from "../reconcile/kind.js";
import type { Address } from "../task/address.js";
import { groupBy, sortedSet } from "../util/collections.js";
import { concurrently } from "../util/concurrently.js";
import { named, withPath } from "./normalise.js";
import type { PolicyOptions } from "./options.js";
import type { RoleMember, WithPolicies } from "./policy.js";
import { addressOf, PARALLEL_READS, referenceKey, referencesOf } from "./references.js";

type Name = Omit<Address, "kind">;

/** One member of a policy: its text in the task, and what that names if it is no id. */
interface Mention {
  text: string;
  reference: Address;
  rename(name: Name): void;
}

export async function nameById(context: Context, kind: string, id: string): Promise<Name | undefined> {
  const { api, view } = context;
  // In a URL, an id of dots alone would reach another endpoint.
  if (/^\.*$/.test(id)) return undefined;
  const asName = (name?: string): Name | undefined => (name === undefined ? undefined : { name });
  if (kind === "users") return asName((await api.users.findById(id))?.username);
  if (kind === "clients") return asName((await view.clients.all()).find((one) => one.id === id)?.clientId);
  if (kind === "client_scopes") return asName((await view.clientScopes.all()).find((one) => one.id === id)?.name);
  if (id.includes("/")) return undefined;
  if (kind === "groups") {
    const group = await api.groups.findById(id);
    return asName(group && (await view.groupPaths.pathOf(group)));
  }
  const role = await api.roles.findById(id);
  if (!role?.clientRole) return asName(role?.name);
  return { name: String(role.name), client: (await nameById(context, "clients", String(role.containerId)))?.name };
}

/** Replaces members that are ids by their names, in place. Tells whether there were any. */
export async function nameMembers(
  context: Context,
  policies: PolicyOptions[],
  current: WithPolicies,
): Promise<boolean> {
  const { api, view } = context;
  // What the server's policies name exists, and the rest is looked up anyway before it is written.
  const stored = new Set([...current.policies.values()].flatMap(referencesOf).map(referenceKey));
  const open = policies.flatMap(mentionsIn).filter(({ reference }) => !stored.has(referenceKey(reference)));
  const usernames = sortedSet(open.flatMap(({ reference: { kind, name } }) => (kind === "users" ? name : [])));
  await findUsers(api, usernames, view.users, PARALLEL_READS);
  const resolve = async (same: [Mention, ...Mention[]]): Promise<boolean> => {
    const { text, reference } = same[0];
    const lookup = reference.kind === "roles" ? view.roles().preferList() : view.of(addressOf(reference));
    const name = (await lookup.find(reference.name))
      ? undefined
      : await nameById(context, reference.kind, text).catch(unlessForbidden);
    if (name) for (const { rename } of same) rename(name);
    return name !== undefined;
  };
  const distinct = groupBy(open, ({ reference, text }) => `${reference.kind} ${text}`).values();
  return (await concurrently(distinct, resolve, PARALLEL_READS)).includes(true);
}

function mentionsIn(policy: PolicyOptions): Mention[] {
  const { roles = [], groups = [], users = [], clients = [], client_scopes: scopes = [] } = policy;
  const mentions: Mention[] = [];
  const add = (kind: string, text: string, rename: Mention["rename"], name = text): void => {
    mentions.push({ text, reference: { kind, name }, rename });
  };
  for (const [index, role] of roles.map(named<RoleMember>).entries())
    if (!role.client) add("roles", role.name, (name) => roles.splice(index, 1, { ...role, ...name }));
  for (const [index, group] of groups.map(withPath).entries()) {
    const rename: Mention["rename"] = ({ name }) => groups.splice(index, 1, { ...group, path: name });
    if (!group.path.includes("/")) add("groups", group.path, rename, normalGroupPath(group.path));
  }
  for (const [index, text] of users.entries())
    add("users", text, ({ name }) => users.splice(index, 1, name), text.toLowerCase());
  for (const [index, text] of clients.entries()) add("clients", text, ({ name }) => clients.splice(index, 1, name));
  for (const [index, scope] of scopes.map(named).entries())
    add("client_scopes", scope.name, ({ name }) => scopes.splice(index, 1, { ...scope, name }));
  return mentions;
}
