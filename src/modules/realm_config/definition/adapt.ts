// Makes an export of another realm, server or version fit this realm.

import { withoutPlaceholders } from "../../../definition/placeholders.js";
import { withRoleRenamed } from "../../../kinds/role/section.js";
import { isBuiltInClient } from "../../../lib/export/new-realm.js";
import { referencesIn } from "../../../lib/export/objects.js";
import { type Loose, mapOf, mapsIn, mapTexts, without } from "../../../lib/export/records.js";
import type { Snapshot } from "../../../lib/export/snapshot.js";
import { PROTECTION_ROLE } from "../../../lib/parts/built-in-roles.js";
import { toBoolean } from "../../../lib/schema/coerce.js";
import type { Report } from "../../../lib/task/report.js";
import { upgrade } from "./upgrade.js";

/** The switches that realm_config reads before a module has coerced them, by the list whose entries have them. */
const SWITCHES = {
  clients: ["publicClient", "bearerOnly", "serviceAccountsEnabled", "authorizationServicesEnabled"],
  authenticationFlows: ["topLevel", "builtIn"],
  users: ["enabled", "emailVerified", "totp"],
};

/** Gives a copy. */
export function adapt(given: Loose, stored: Snapshot, report: Report): Loose {
  const oldName = String(given.realm ?? stored.name);
  const oldDefaultRole = String(mapOf(given.defaultRole).name ?? `default-roles-${oldName.toLowerCase()}`);
  const definition = withoutPlaceholders(withRoleRenamed(given, oldDefaultRole, stored.defaultRole), report);

  for (const client of mapsIn(definition.clients).filter(({ clientId }) => isBuiltInClient(clientId))) {
    const move = (url: string): string =>
      url.replace(/^\/(realms|admin)\/([^/]+)\//, (whole, area: string, name: string) =>
        [oldName, encodeURIComponent(oldName)].includes(name) ? `/${area}/${encodeURIComponent(stored.name)}/` : whole,
      );
    for (const key of ["baseUrl", "redirectUris"].filter((one) => client[one] && oldName !== stored.name))
      client[key] = mapTexts(client[key], move);
  }
  coerceSwitches(definition);
  upgrade(definition, stored);
  declareProtectionRoles(definition);
  return definition;
}

/** A template writes `"false"` or `no`, which as text would count as true. */
function coerceSwitches(definition: Loose): void {
  for (const [list, keys] of Object.entries(SWITCHES))
    for (const record of mapsIn(definition[list]))
      for (const key of keys.filter((one) => one in record)) record[key] = toBoolean(record[key]);
}

/** The server creates this role with a client's authorization, which comes too late for those who refer to it. */
function declareProtectionRoles(definition: Loose): void {
  const protectedIds = mapsIn(definition.clients).flatMap((client) =>
    client.authorizationSettings ? [client.clientId] : [],
  );
  for (const { name, client } of protectedIds.length > 0 ? referencesIn(without(definition, "users")) : []) {
    if (name !== PROTECTION_ROLE || client === undefined || !protectedIds.includes(client)) continue;
    const roles = mapOf(definition.roles);
    const listed = mapsIn(mapOf(roles.client)[client]);
    if (!listed.some((role) => role.name === name))
      definition.roles = { ...roles, client: { ...mapOf(roles.client), [client]: [...listed, { name }] } };
  }
}
