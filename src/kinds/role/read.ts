import type { Client } from "../../lib/keycloak/clients.js";
import { type Role, type RoleName, type RoleRecord, roleOf, rolesInExport } from "../../lib/keycloak/roles.js";
import { exportIfQuicker } from "../../lib/reconcile/bulk.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { indexBy, isEmpty, remembered } from "../../lib/util/collections.js";
import { concurrently } from "../../lib/util/concurrently.js";
import { type Declared, type DeclaredRole, keyOf } from "./declared.js";
import { type Options, prunes } from "./schema.js";

/** Up to this many roles are asked for one by one. */
const FEW = 5;

/** In a realm that does not exist yet, a built-in role stands here without its `id`. */
export interface StoredRole extends Role {
  record: RoleRecord;
  /** Read only for a role whose composites the task needs. */
  composites: RoleName[];
  /** The composites as the server shows them, for the result of a single role. */
  compositeRecords?: RoleRecord[];
}

export interface Current {
  /** By `keyOf`. It holds at least the roles that the task is about. */
  roles: Map<string, StoredRole>;
  /** The roles came from an export, so the account may import too. */
  mayImport: boolean;
}

export async function read(context: Context<Options>, declared: Declared): Promise<Current> {
  const { options, view } = context;
  const gathersAll = options.state === "gathered" && !options.roles && !options.name;
  const isBulk = gathersAll || view.holdsExport || declared.roles.length > FEW || declared.exactIn.length > 0;
  const exported = isBulk ? await exportIfQuicker(context) : undefined;
  if (exported) return { roles: indexBy(rolesInExport(exported), keyOf), mayImport: true };

  const ofAll = async (): Promise<(string | undefined)[]> =>
    options.client_id
      ? [options.client_id]
      : [undefined, ...(await view.clients.preferList().all()).map(({ clientId }) => clientId)];
  const containers = gathersAll
    ? await ofAll()
    : new Set([...declared.roles.map(({ client }) => client?.clientId), ...declared.exactIn]);
  const roles = isBulk
    ? await concurrently(containers, (clientId) => listRoles(context, clientId))
    : await concurrently(declared.roles, async (role) => (await findRole(context, role)) ?? []);
  const current = indexBy(roles.flat(), keyOf);
  await readComposites(context, current, indexBy(declared.roles, keyOf));
  return { roles: current, mayImport: false };
}

/** Without its composites. */
export async function findRole({ api, view }: Context, { name, client }: RoleName): Promise<StoredRole | undefined> {
  const holder = client && (await view.clients.find(client.clientId));
  const record = client && !holder ? undefined : await api.roles.findRecord(name, holder);
  return record && { ...roleOf(record, holder), record, composites: [] };
}

async function listRoles({ api, view }: Context, clientId?: string): Promise<StoredRole[]> {
  const client = clientId === undefined ? undefined : await view.clients.find(clientId);
  const records = clientId !== undefined && !client ? [] : await api.roles.records(client);
  return records.map((record) => ({ ...roleOf(record, client), record, composites: [] }));
}

async function readComposites(
  context: Context<Options>,
  current: Map<string, StoredRole>,
  declared: Map<string, DeclaredRole>,
): Promise<void> {
  const { options, api } = context;
  const isGathering = options.state === "gathered";
  const isCompared = (role: RoleName): boolean => isGathering || declared.get(keyOf(role))?.composites !== undefined;
  const compositeRoles = [...current.values()].filter(
    (role) => role.record.composite && (options.name !== undefined || isCompared(role)),
  );
  const clients = new Map<string, Promise<Client | undefined>>();
  const nameOf = async (part: RoleRecord): Promise<Role> => {
    const id = String(part.containerId);
    return roleOf(part, part.clientRole ? await remembered(clients, id, () => api.clients.findById(id)) : undefined);
  };
  await concurrently(compositeRoles, async (role) => {
    role.compositeRecords = await api.roles.composites(role);
    if (isCompared(role)) role.composites = await Promise.all(role.compositeRecords.map(nameOf));
  });

  // The server leaves out, without a word, the composites that the account may not view.
  const compared = compositeRoles.filter(isCompared);
  const mustSee = (role: RoleName, list: "realm_roles" | "client_roles"): boolean =>
    isGathering || prunes(options, "composites") || !isEmpty(declared.get(keyOf(role))?.composites?.[list]);
  const sawAny = (ofClient: boolean): boolean =>
    compared.some((role) => [role, ...role.composites].some(({ client }) => Boolean(client) === ofClient));
  if (!sawAny(true) && compared.some((role) => mustSee(role, "client_roles"))) await api.clients.requireViewOfAll();
  if (!sawAny(false) && compared.some((role) => mustSee(role, "realm_roles")))
    await api.roles.requireViewOfRealmRoles();
}
