// The server deletes an admin permission together with its last object.
import { ADMIN_PERMISSIONS_CLIENT } from "../keycloak/admin-permissions.js";
import { unlessForbidden } from "../keycloak/statuses.js";
import type { Context } from "../reconcile/kind.js";
import { firstNames } from "../util/wording.js";
import type { Loss } from "./loss.js";
import { oncePerRun } from "./stored.js";

/** Each permission with the ids of its objects. */
const storedPermissions = oncePerRun(async ({ api, view }: Context) => {
  const client = (await view.clients.all()).find(({ clientId }) => clientId === ADMIN_PERMISSIONS_CLIENT);
  const rules = client?.authorizationServicesEnabled
    ? await api.adminPermissionsOf(client.id).policies({ fields: "*" })
    : [];
  return rules.flatMap(({ name, resourcesData = [] }) =>
    resourcesData.length > 0 ? { name, objectIds: resourcesData.map((resource) => resource.name) } : [],
  );
});

export async function warnOfLostAdminPermissions(context: Context, losses: Loss[]): Promise<void> {
  const { view, report } = context;
  const deletedIds = new Set(losses.flatMap(idsDeletedBy));
  if (deletedIds.size === 0) return;
  // The check of the authorization policies tells an account that may not read these.
  const permissions = (await storedPermissions(context).catch(unlessForbidden)) ?? [];
  const changed = view.changedPolicies.get(ADMIN_PERMISSIONS_CLIENT);
  const lost = permissions.filter(
    ({ name, objectIds }) => !changed?.has(name) && objectIds.every((id) => deletedIds.has(id)),
  );
  for (const loss of lost.length > 0 ? losses : []) {
    const own = idsDeletedBy(loss);
    const names = lost.filter(({ objectIds }) => objectIds.some((id) => own.includes(id))).map(({ name }) => name);
    const ofMembers = loss.deletedGroups ? " Admins whom they kept from the members may then reach them." : "";
    if (names.length > 0)
      report.warn(
        "",
        `${loss.action} also deletes the admin permissions that name nothing else: ${firstNames(names)}.${ofMembers}`,
      );
  }
}

function idsDeletedBy({ deletedRole, deletedGroups = [], deletedObject }: Loss): string[] {
  return [deletedRole, ...deletedGroups, deletedObject].flatMap((object) => object?.id ?? []);
}
