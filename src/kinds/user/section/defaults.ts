// What `exact` makes of the keys that service accounts omit. It never resets people.
import { isManagedAccount } from "../../../lib/export/accounts.js";
import { byKey, type JsonMap, mapOf, mapsIn, mapValues, textsIn } from "../../../lib/export/records.js";
import type { DefinitionContext } from "../../../lib/export/section.js";
import { normalGroupPath } from "../../../lib/keycloak/groups.js";
import { plainPath } from "../../../lib/reconcile/group-paths.js";

const NEW_ACCOUNT = {
  enabled: true,
  email: "",
  emailVerified: false,
  firstName: "",
  lastName: "",
  requiredActions: [],
};

export function fillAccountDefaults(context: DefinitionContext): void {
  const { definition, isExact } = context;
  const rows = byKey(mapsIn(definition.users).filter(isManagedAccount), "serviceAccountClientId");
  const clients = byKey(definition.clients, "clientId");
  const withAccount = [...clients].flatMap(([clientId, client]) => (client.serviceAccountsEnabled ? clientId : []));
  for (const clientId of new Set([
    ...(isExact("clients") ? withAccount : []),
    ...(isExact("users") ? rows.keys() : []),
  ])) {
    const row = rows.get(clientId) ?? { serviceAccountClientId: clientId };
    if (!rows.has(clientId)) definition.users = [...[definition.users ?? []].flat(), row];
    fillAccount(row, mapOf(clients.get(clientId)?.serviceAccountRoles ?? row), context);
  }
}

/** `roles` is the record that lists its roles: the row, or its client's `serviceAccountRoles`. */
function fillAccount(row: JsonMap, roles: JsonMap, { stored, own }: DefinitionContext): void {
  const clientId = String(row.serviceAccountClientId);
  roles.realmRoles ??= [stored.defaultRole];
  roles.clientRoles ??= {};
  // The task's own account may be an admin through a group.
  if (clientId === own?.clientId) return;

  // A new account joins the default groups.
  const held = stored.accounts.get(clientId) ?? { groups: stored.record.defaultGroups };
  const listed = [row.groups ?? []].flat();
  const paths = listed.map((entry) => plainPath(normalGroupPath(String(mapOf(entry).name ?? entry))));
  const leaving = textsIn(held.groups).filter((path) => !paths.includes(path));
  row.groups = [...listed, ...leaving.map((name) => ({ name, state: "absent" }))];
  if (!Array.isArray(row.attributes))
    row.attributes = { ...mapValues(held.attributes, () => []), ...mapOf(row.attributes) };
  for (const [key, value] of Object.entries(NEW_ACCOUNT)) row[key] ??= value;
}
