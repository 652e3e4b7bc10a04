// A server's export holds the admin permissions in a client, with the ids of their objects. This gives them names.
import { allGroups, allRoles } from "../../lib/export/objects.js";
import { type JsonMap, mapsIn, textsIn, without } from "../../lib/export/records.js";
import { ADMIN_PERMISSIONS_CLIENT } from "../../lib/keycloak/admin-permissions.js";
import { fromExport } from "../../lib/policies/from-export.js";
import { isPermission } from "../../lib/policies/policy.js";
import { exportName } from "../../lib/policies/role-names.js";
import type { Address } from "../../lib/reconcile/change.js";
import { exactPath } from "../../lib/reconcile/group-paths.js";
import type { Report } from "../../lib/task/report.js";
import { groupBy, tally } from "../../lib/util/collections.js";
import { isMap } from "../../lib/util/json.js";
import { serverNameOf } from "./resource-types.js";

/** Moves them to `adminPermissions`, in place. An id that the export does not explain is left for the server. */
export function takeFromClient(given: JsonMap, report: Report): void {
  const client = mapsIn(given.clients).find(({ clientId }) => clientId === ADMIN_PERMISSIONS_CLIENT);
  // Suspended ones cannot be written. They stay with their client, which is named as skipped.
  if (!isMap(client?.authorizationSettings) || given.adminPermissionsEnabled === false) return;
  const records = mapsIn(client.authorizationSettings.policies);
  if (given.adminPermissions !== undefined) {
    const problem = `the client '${ADMIN_PERMISSIONS_CLIENT}' holds admin permissions too. Keep one of the two.`;
    if (records.length > 0) report.refuse("adminPermissions", problem);
    return;
  }
  delete client.authorizationSettings;

  const converted = (list: "policies" | "permissions"): JsonMap[] =>
    records
      .filter((record) => isPermission(record) === (list === "permissions"))
      .flatMap((record, index) => {
        const refuse = (path: string, problem: string): void =>
          report.refuse(`adminPermissions.${list}[${index}]${path.slice(path.lastIndexOf("]") + 1)}`, problem);
        return mapsIn(fromExport({ policies: [record] }, refuse).options[list]);
      });
  const names = namesByIdIn(given);
  const roles = groupBy(
    allRoles(given).map(({ address }) => address),
    exportName,
  );
  given.adminPermissions = {
    policies: converted("policies").map((policy) => withSplitRoles(policy, roles)),
    permissions: converted("permissions").map((permission) => withNamedResources(permission, names)),
  };
}

function withNamedResources(permission: JsonMap, names: Record<string, Map<unknown, unknown>>): JsonMap {
  const type = String(permission.resource_type).toLowerCase();
  const fields = without(permission, "type", "logic", "resources");
  const ids = textsIn(permission.resources);
  if (ids.includes(serverNameOf(type))) return { ...fields, all_resources: true };
  return { ...fields, resources: ids.map((id) => names[type]?.get(id) ?? id) };
}

/** An export spells a client's role `CLIENT/ROLE`. Text that fits several roles stays, and means the realm's. */
function withSplitRoles(policy: JsonMap, roles: Map<string, Address[]>): JsonMap {
  if (!Array.isArray(policy.roles)) return policy;
  const split = (text: string): object => {
    const [only, other] = roles.get(text) ?? [];
    if (only) return other || only.client === undefined ? {} : { name: only.name, client: only.client };
    const [client, ...rest] = text.split("/");
    return rest.length > 0 ? { name: rest.join("/"), client } : {};
  };
  return { ...policy, roles: mapsIn(policy.roles).map((role) => ({ ...role, ...split(String(role.name)) })) };
}

function namesByIdIn(given: JsonMap): Record<string, Map<unknown, unknown>> {
  const byId = (list: unknown, key: string): Map<unknown, unknown> =>
    new Map(mapsIn(list).map((record) => [record.id, record[key]]));
  const groups = allGroups(given.groups).map(({ record, names }) => ({ record, names, path: `/${names.join("/")}` }));
  const uses = tally(groups.map(({ path }) => path));
  return {
    users: byId(given.users, "username"),
    clients: byId(given.clients, "clientId"),
    organizations: byId(given.organizations, "name"),
    groups: new Map(
      groups.map(({ record, names, path }) => [record.id, uses.get(path) === 1 ? path : exactPath(names)]),
    ),
    roles: new Map(
      allRoles(given).map(({ record, address: { name, client } }) => [
        record.id,
        client === undefined ? name : { name, client },
      ]),
    ),
  };
}
