import type { Group } from "../../lib/keycloak/groups.js";
import { exportIfQuicker } from "../../lib/reconcile/bulk.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { isEmpty } from "../../lib/util/collections.js";
import { type Entry, everyEntry } from "./declared.js";
import { type Options, prunes } from "./schema.js";
import { StoredGroups } from "./stored.js";
import { buildTree, type Node } from "./tree.js";

/** Up to this many groups are asked for one by one. */
const FEW = 5;

export interface Current {
  groups: StoredGroups;
  /** Undefined in a realm that does not exist yet. */
  root?: Node;
  /** Read only for a task that needs them. */
  defaultIds: string[];
}

export async function read(context: Context<Options>, top: Entry[]): Promise<Current> {
  const { options, api, view } = context;
  const entries = everyEntry(top);
  const isGathering = options.state === "gathered";
  const isBulk =
    view.holdsExport || entries.length > FEW || entries.length === 0 || (options.groups && prunes(options, "groups"));
  const exported = isBulk ? await exportIfQuicker(context, FEW) : undefined;
  const all = exported ? flat(exported.groups as Group[]) : isBulk && (await api.groups.listAll());
  const groups = new StoredGroups(all || api.groups);
  const root = await buildTree(context, top, groups);

  const present = options.state === "present" ? entries.filter(({ isPresent }) => isPresent) : [];
  const readsDefaults = (isGathering && top.length > 0) || present.some((entry) => entry.options.default !== undefined);
  const comparesClientRoles = present.some(({ options: { client_roles } }) =>
    prunes(options, "client_roles") ? client_roles : !isEmpty(client_roles),
  );
  const [defaults] = await Promise.all([
    readsDefaults ? api.groups.defaults() : [],
    // The server leaves out, without a word, the roles of clients that the account may not view.
    !exported && (isGathering || comparesClientRoles) && api.clients.requireViewOfAll(),
  ]);
  return { groups, root, defaultIds: defaults.map(({ id }) => id) };
}

function flat(tree: Group[] = [], parentId?: string): Group[] {
  return tree.flatMap((group) => [
    { ...group, parentId, subGroups: [] },
    ...flat(group.subGroups as Group[], group.id),
  ]);
}
