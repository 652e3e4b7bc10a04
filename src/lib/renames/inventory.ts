// The objects that can be renamed, from the run's export if it has one, so that a definition pays no request for them.

import type { ClientScope } from "../keycloak/client-scopes.js";
import type { Client } from "../keycloak/clients.js";
import type { FlowRecord } from "../keycloak/flows.js";
import type { Group } from "../keycloak/groups.js";
import type { RealmRepresentation } from "../keycloak/realm.js";
import { type Role, rolesInExport } from "../keycloak/roles.js";
import type { Context } from "../reconcile/kind.js";
import { isStandIn, STAND_IN_MARK } from "./stand-in-names.js";

/** Everything is as the server has it before the run. */
export interface Inventory {
  exported?: RealmRepresentation;
  clients(): Promise<Client[]>;
  client(clientId: string): Promise<Client | undefined>;
  scopes(): Promise<ClientScope[]>;
  role(name: string, clientId?: string): Promise<Role | undefined>;
  standInRoles(): Promise<Role[]>;
  /** Only an export has sub-flows too. */
  flows(): Promise<FlowRecord[]>;
  /** Several, if a name holds a slash. */
  groupsAt(path: string): Promise<Group[]>;
  groupsNamed(name: string): Promise<Group[]>;
}

export async function inventoryOf({ api, view }: Context): Promise<Inventory> {
  const exported = view.holdsExport ? await view.export() : undefined;
  if (exported) return inventoryIn(exported);
  return {
    clients: () => view.clients.all(),
    client: (clientId) => view.clients.find(clientId),
    scopes: () => view.clientScopes.all(),
    role: (name, clientId) => view.roles(clientId).find(name),
    standInRoles: async () => (await api.roles.search(STAND_IN_MARK)).filter(({ name }) => isStandIn(name)),
    flows: () => view.flows.all(),
    groupsAt: async (path) => [(await view.groups.find(path)) ?? []].flat(),
    groupsNamed: async (name) => (await api.groups.search(name)).filter((group) => group.name === name),
  };
}

function inventoryIn(exported: RealmRepresentation): Inventory {
  const clients = (exported.clients ?? []) as Client[];
  const roles = rolesInExport(exported);
  const groups = groupsIn(exported.groups as Group[]);
  return {
    exported,
    clients: async () => clients,
    client: async (clientId) => clients.find((one) => one.clientId === clientId),
    scopes: async () => (exported.clientScopes ?? []) as ClientScope[],
    role: async (name, clientId) => roles.find((one) => one.name === name && one.client?.clientId === clientId),
    standInRoles: async () => roles.filter(({ name, client }) => !client && isStandIn(name)),
    flows: async () => (exported.authenticationFlows ?? []) as FlowRecord[],
    groupsAt: async (path) => groups.filter((one) => one.path === path),
    groupsNamed: async (name) => groups.filter((one) => one.name === name),
  };
}

/** Each group of a tree, before those beneath it. */
export function groupsIn(tree: Group[] = [], parent?: Group): Group[] {
  return tree.flatMap((record) => {
    const group = { ...record, parentId: parent?.id, path: `${parent?.path ?? ""}/${record.name}` };
    return [group, ...groupsIn(record.subGroups as Group[], group)];
  });
}
