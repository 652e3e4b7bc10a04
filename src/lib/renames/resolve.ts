// Finds out which of the asked renames are still to do, and refuses those that cannot be done.

import type { ClientScope } from "../keycloak/client-scopes.js";
import { sideEffectsOfUpdating } from "../keycloak/client-side-effects.js";
import type { Group } from "../keycloak/groups.js";
import { unlessFailed } from "../keycloak/statuses.js";
import { ownClientId } from "../parts/own-client.js";
import { describeAddress } from "../reconcile/change.js";
import type { Context } from "../reconcile/kind.js";
import { locksOut } from "../reconcile/risk.js";
import { firstNames } from "../util/wording.js";
import type { Inventory } from "./inventory.js";
import type { Move } from "./move.js";
import { lastName, NewNames } from "./new-names.js";
import { standInFor } from "./stand-in-names.js";

/** A move whose object exists, under either name. */
export interface Rename extends Move {
  id: string;
  /** The object still has its former name. */
  isPending: boolean;
  /** The write that renames it, unless that is done or its own kind's work. */
  write?(): Promise<void>;
  /** For a group: its path before the run. */
  storedPath?: string;
  /** For a group that gets another parent. The top has no id. */
  newParent?: { id?: string; path: string };
  /** For a client's role: the id of the client. */
  clientUuid?: string;
  isSubFlow?: boolean;
  /** For a scope: the empty one that an interrupted run left under the new name. */
  placeholder?: ClientScope;
}

interface Search {
  context: Context;
  inventory: Inventory;
  /** Clients come before their roles, and groups before their subgroups. */
  earlier: Rename[];
}

const RESOLVERS: Record<string, (move: Move, search: Search) => Promise<Rename | undefined>> = {
  client: resolveClient,
  role: resolveRole,
  "client scope": resolveScope,
  flow: resolveFlow,
  group: resolveGroup,
};

/** A move whose object has neither name is left out, so that its kind creates the object. */
export async function resolveMoves(context: Context, inventory: Inventory, moves: Move[]): Promise<Rename[]> {
  const earlier: Rename[] = [];
  for (const [kind, resolve] of Object.entries(RESOLVERS)) {
    const own = moves.filter((move) => move.kind === kind);
    if (kind === "group") own.sort((one, other) => one.name.split("/").length - other.name.split("/").length);
    for (const move of own) earlier.push(...[(await resolve(move, { context, inventory, earlier })) ?? []].flat());
  }
  return earlier;
}

/** The name that a client has before the run. */
export function storedClientId(clientId: string | undefined, renames: Rename[]): string | undefined {
  return (
    renames.find(({ kind, name, isPending }) => kind === "client" && name === clientId && isPending)?.from ?? clientId
  );
}

/** The path that a group has before the run. */
export function storedPathOf(path: string, renames: Rename[]): string {
  const nearest = renames.findLast(({ name, storedPath }) => storedPath && `${path}/`.startsWith(`${name}/`));
  return nearest ? nearest.storedPath + path.slice(nearest.name.length) : path;
}

function settle(move: Move, former?: { id: string }, current?: { id: string }): Rename | undefined {
  if (former && current && former.id !== current.id) {
    // The module group has always left both alone, with a warning.
    if (!move.isByKind)
      move.report.refuse(
        "",
        `both ${describeAddress({ ...move, name: move.from })} and '${move.name}' exist, so nothing can be renamed. Delete the one that is not wanted, or remove this key.`,
      );
    return undefined;
  }
  const found = current ?? former;
  return found && { ...move, id: found.id, isPending: !current };
}

async function resolveClient(move: Move, { context, inventory }: Search): Promise<Rename | undefined> {
  const { api, view } = context;
  const { name, from, report } = move;
  const former = await inventory.client(from);
  const rename = settle(move, former, await inventory.client(name));
  if (!former || !rename?.isPending) return rename;
  if (from === (await ownClientId(context)))
    report.refuse("", `the task logs in through client '${from}', and the rename would end that login. Use another.`);
  const username = `service-account-${name}`.toLowerCase();
  const needsUsername = former.serviceAccountsEnabled && name.toLowerCase() !== from.toLowerCase();
  if (needsUsername && (await api.users.find(username).catch(unlessFailed)))
    report.refuse("", `its service account would be called '${username}', which is taken.`);
  report.warn(
    "",
    `renaming client '${from}' ends its refresh tokens, and its applications must then send the client_id '${name}'.`,
  );
  for (const warning of sideEffectsOfUpdating([former], await view.settings.afterRun())) report.warn("", warning);
  return { ...rename, write: () => api.clients.update(former, { clientId: name }) };
}

async function resolveRole(move: Move, { context, inventory, earlier }: Search): Promise<Rename | undefined> {
  const clientId = storedClientId(move.client, earlier);
  const [former, current] = await Promise.all([move.from, move.name].map((name) => inventory.role(name, clientId)));
  const rename = settle(move, former, current);
  if (!former || !rename?.isPending) return rename;
  return { ...rename, clientUuid: former.client?.id, write: () => context.api.roles.rename(former, move.name) };
}

async function resolveScope(move: Move, { context: { api }, inventory }: Search): Promise<Rename | undefined> {
  const { kind, name, from, report } = move;
  const scopes = await inventory.scopes();
  const [former, namesake] = [from, name].map((wanted) => scopes.find((one) => one.name === wanted));
  const placeholder = former && namesake?.description === standInFor(from) ? namesake : undefined;
  const rename = settle(move, former, placeholder ? undefined : namesake);
  if (!former || !rename?.isPending) return rename;
  const users = (await inventory.clients()).filter(({ defaultClientScopes = [], optionalClientScopes = [] }) =>
    [...defaultClientScopes, ...optionalClientScopes].includes(from),
  );
  if (users.length > 0) {
    const clients = firstNames(users.map(({ clientId }) => clientId).sort());
    report.mark([locksOut({ kind, name }, `Logins of the clients ${clients} fail if they ask for '${from}'.`)]);
    report.warn(
      "",
      `after the rename, the applications of ${clients} must ask for '${name}' in place of '${from}'. Their refresh tokens still work, but may lose the scope.`,
    );
  }
  return { ...rename, placeholder, write: () => api.clientScopes.update(former, { name }) };
}

async function resolveFlow(move: Move, { context: { api }, inventory }: Search): Promise<Rename | undefined> {
  const flows = await inventory.flows();
  const [former, current] = [move.from, move.name].map((alias) => flows.find((one) => one.alias === alias));
  const rename = settle(move, former, current);
  if (!former || !rename?.isPending) return rename;
  if (former.builtIn) move.report.refuse("", `flow '${move.from}' is built in, and the server relies on its name.`);
  return { ...rename, isSubFlow: !former.topLevel, write: () => api.flows.rename(former, move.name) };
}

async function resolveGroup(move: Move, { context: { api }, inventory, earlier }: Search): Promise<Rename | undefined> {
  const { name: path, report } = move;
  // The former path may have its ancestors' former names or their new ones.
  const from = new NewNames(earlier, { clientIds: [] }).nameOf("group", move.from);
  const groupAt = async (wanted: string): Promise<Group | undefined> => {
    const [group, other] = await inventory.groupsAt(storedPathOf(wanted, earlier));
    if (other) report.refuse("", `'${wanted}' is the path of several groups. Rename this one with the module group.`);
    return group;
  };
  const [former, current] = [await groupAt(from), await groupAt(path)];
  const settled = settle(move, former, current);
  const rename = settled && { ...settled, storedPath: (current ?? former)?.path };
  if (!former || !rename?.isPending || move.isByKind) return rename;

  const parentPath = path.slice(0, path.lastIndexOf("/"));
  const parent = parentPath === "" ? undefined : await groupAt(parentPath);
  const name = lastName(path);
  if (parentPath !== "" && !parent)
    report.refuse(
      "",
      `its new parent '${parentPath}' does not exist yet. Create that in one run, and move it in the next.`,
    );
  else if (parent?.id === former.parentId)
    return {
      ...rename,
      write: () => api.groups.update(former, ({ description, attributes }) => ({ name, description, attributes })),
    };
  // That takes two writes, and between them neither path would find the group.
  else if (name !== former.name) report.refuse("", "this would both move and rename the group. Use a run for each.");
  return {
    ...rename,
    newParent: { id: parent?.id, path: parent?.path ?? "" },
    write: () => api.groups.move(former, parent),
  };
}
