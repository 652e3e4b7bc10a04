import { componentsBeyond, UNMANAGED } from "../../definition/skipped.js";
import { isAdminClient } from "../../lib/export/new-realm.js";
import { isSame, type Loose, mapOf, mapsIn, without } from "../../lib/export/records.js";
import type { Scene } from "../../lib/export/section.js";
import { byKey } from "../../lib/export/snapshot.js";
import { isAdminRole } from "../../lib/parts/built-in-roles.js";
import { isEmpty } from "../../lib/util/collections.js";

const SERVERS_OWN = "only the server changes its admin clients, roles and permissions.";

/** Tells `skip` of all that is unmanaged and differs from the server, and takes it out of the definition. */
export async function setAsideUnmanaged(scene: Scene): Promise<void> {
  const { definition, stored, skip } = scene;
  for (const one of componentsBeyond(definition, stored.record)) skip(one);
  await skipOrganizations(scene);
  setAsideAdminClients(scene);
  skipDefaultRole(scene);
  const reason = "people from a directory are imported by the server. Use the module user for their roles.";
  const linked = mapsIn(definition.users).filter(({ federationLink }) => !isEmpty(federationLink));
  for (const { username, id } of [...linked, ...mapsIn(definition.federatedUsers)])
    skip({ kind: "user", name: String(username ?? id), reason });
}

/** An export has this role a second time, under `roles`, where it counts. */
function skipDefaultRole({ definition, stored, skip }: Scene): void {
  const given = mapOf(definition.defaultRole);
  const role = {
    ...stored.rolesIn().get(stored.defaultRole),
    ...byKey(mapOf(definition.roles).realm, "name").get(stored.defaultRole),
  };
  const reason = "only its name is read here. Declare the role under roles.realm.";
  for (const key of ["description", "composites", "attributes"])
    if (!isEmpty(given[key]) && !isSame(given[key], role[key]))
      skip({ kind: "setting", name: `defaultRole.${key}`, reason });
}

async function skipOrganizations({ context, definition, stored, skip }: Scene): Promise<void> {
  const organizations = mapsIn(definition.organizations);
  const held =
    organizations.length > 0 && stored.record.organizationsEnabled ? await context.api.realm.organizations() : [];
  const shown = (organization: object): Loose =>
    without({ ...organization }, "members", "identityProviders", "attributes", "groups");
  for (const given of organizations.filter((one) => !held.some((other) => isSame(shown(one), shown(other)))))
    skip({ kind: "organization", name: String(given.name), reason: UNMANAGED });

  const providers = byKey(stored.record.identityProviders, "alias");
  for (const { alias, organizationId } of mapsIn(definition.identityProviders))
    if (organizationId && !providers.get(String(alias))?.organizationId)
      skip({ kind: "organization link", name: String(alias), reason: UNMANAGED });
}

function setAsideAdminClients({ definition, stored, skip }: Scene): void {
  const isAdmin = (client: unknown): boolean => isAdminClient(mapOf(client), definition.realm ?? stored.name);
  const adminClients = mapsIn(definition.clients).filter(isAdmin);
  for (const client of adminClients) {
    const other = stored.clients.get(String(client.clientId));
    const differs = Object.keys(without(client, "id", "secret")).some(
      (key) => !isSame(client[key] || undefined, other?.[key] || undefined),
    );
    if (differs) skip({ kind: "admin client", name: String(client.clientId), reason: SERVERS_OWN });
  }
  // The other clients keep their places, which mistakes name.
  if (Array.isArray(definition.clients))
    definition.clients = definition.clients.map((one) => (isAdmin(one) ? null : one));
  delete definition.adminPermissionsClient;

  // These hold the roles of every realm on the export's server.
  for (const role of mapsIn(mapOf(definition.roles).realm).filter(({ name }) =>
    isAdminRole({ name: String(name) }, stored.name),
  )) {
    if (role.composites && !isSame(role.composites, stored.rolesIn().get(String(role.name))?.composites))
      skip({ kind: "admin role", name: String(role.name), reason: SERVERS_OWN });
    for (const key of ["composite", "composites"]) delete role[key];
  }
  const clientRoles = mapOf(mapOf(definition.roles).client);
  for (const clientId of ["realm-management", ...adminClients.map((client) => String(client.clientId))]) {
    for (const role of mapsIn(clientRoles[clientId])) {
      const other = stored.rolesIn(clientId).get(String(role.name));
      if (!other || (role.composites && !isSame(role.composites, other.composites)))
        skip({ kind: "admin role", name: `${clientId}: ${role.name}`, reason: SERVERS_OWN });
    }
    delete clientRoles[clientId];
  }
}
