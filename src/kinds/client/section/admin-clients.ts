// The clients that hold the server's admin roles. A definition cannot change them, so it only names what someone changed.
import { hasPermissions, isAdminClient, SERVERS_OWN } from "../../../lib/export/new-realm.js";
import { isSame, type JsonMap, mapOf, mapsIn, mapValues, textsIn, without } from "../../../lib/export/records.js";
import type { DefinitionContext, Gathering, Skip } from "../../../lib/export/section.js";
import type { Snapshot } from "../../../lib/export/snapshot.js";
import { PROTECTION_ROLE } from "../../../lib/parts/built-in-roles.js";
import { isEmpty } from "../../../lib/util/collections.js";
import { SERVERS_ATTRIBUTES } from "../fields.js";

/** Whether an admin client has these depends on the version that made it, and on whether it came in an import. */
const VARYING_SCOPES = ["acr", "basic", "organization", "role_list"];
const VARYING_ATTRIBUTES = ["post.logout.redirect.uris", ...SERVERS_ATTRIBUTES];
/** The admin roles that came with Keycloak 26.7. */
const NEWER_ROLES = ["manage-organizations", "query-organizations", "view-organizations"];

/** Takes them out of the definition with their roles, and names those that differ from the server's. */
export function setAsideAdminClients({ definition, stored, skipped }: DefinitionContext): void {
  const isAdmin = (client: unknown): boolean => isAdminClient(mapOf(client), definition.realm ?? stored.name);
  const adminClients = mapsIn(definition.clients).filter(isAdmin);
  for (const client of adminClients) {
    const name = String(client.clientId);
    const held = stored.clients.get(name);
    // The server makes this client as the setting is turned on.
    const isToCome = !held && name === "admin-permissions";
    if (isToCome ? hasPermissions(client) : isChanged(client, held ?? {}))
      skipped.push({ kind: "admin client", name, reason: SERVERS_OWN, at: { kind: "client", name } });
  }
  // The other clients keep their places, which mistakes name.
  if (Array.isArray(definition.clients))
    definition.clients = definition.clients.map((one) => (isAdmin(one) ? null : one));

  const clientRoles = mapOf(mapOf(definition.roles).client);
  for (const clientId of ["realm-management", ...adminClients.map((client) => String(client.clientId))]) {
    skipped.push(...changedRoles(clientId, clientRoles[clientId], stored));
    delete clientRoles[clientId];
  }
}

/** The admin roles that someone added or changed, which only an import can do. */
export function skipChangedAdminRoles({ stored, initial, skipped }: Gathering): void {
  skipped.push(...changedRoles("realm-management", [...stored.rolesIn("realm-management").values()], initial));
}

function changedRoles(clientId: string, roles: unknown, usual: Snapshot): Skip[] {
  return mapsIn(roles).flatMap(({ name, composites }) => {
    const held = usual.rolesIn(clientId).get(String(name));
    const isStock = held
      ? !composites || isSame(withoutNewerRoles(composites), withoutNewerRoles(held.composites))
      : [...NEWER_ROLES, PROTECTION_ROLE].includes(String(name));
    const at = { kind: "role", name: String(name), client: clientId };
    return isStock ? [] : { kind: "admin role", name: `${clientId}: ${name}`, reason: SERVERS_OWN, at };
  });
}

function isChanged(client: JsonMap, held: JsonMap): boolean {
  const differs = (key: string): boolean => {
    const [given, other] = [client[key], held[key]];
    if (key === "attributes")
      return !isSame(without(mapOf(given), ...VARYING_ATTRIBUTES), without(mapOf(other), ...VARYING_ATTRIBUTES));
    if (!key.endsWith("ClientScopes")) return !isSame(given || undefined, other || undefined);
    const [scopes, heldScopes] = [given, other].map((list) =>
      textsIn(list).filter((name) => !VARYING_SCOPES.includes(name)),
    );
    // An import that brings its own scopes gives this client none.
    return !isEmpty(scopes) && !isSame(scopes, heldScopes);
  };
  const fields = without(client, "id", "secret", "authorizationServicesEnabled", "authorizationSettings");
  return Object.keys(fields).some(differs) || (hasPermissions(client) && differs("authorizationSettings"));
}

function withoutNewerRoles(composites: unknown): unknown {
  if (Array.isArray(composites)) return composites;
  const older = (names: unknown): string[] => textsIn(names).filter((name) => !NEWER_ROLES.includes(name));
  return { ...mapOf(composites), client: mapValues(mapOf(composites).client, older) };
}
