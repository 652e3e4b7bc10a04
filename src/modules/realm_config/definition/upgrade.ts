// What the server's own import does to an older export, where logins would otherwise break.

import { profileIn } from "../../../kinds/realm/section/section.js";
import { PROFILE_TYPE } from "../../../lib/export/new-realm.js";
import { type Loose, mapOf, mapsIn, textsIn } from "../../../lib/export/records.js";
import type { Snapshot } from "../../../lib/export/snapshot.js";
import { isEmpty } from "../../../lib/util/collections.js";

/** Each is for exports from before that major version. */
const UPGRADES: [before: number, change: (definition: Loose, stored: Snapshot) => void][] = [
  [23, dropProfileAction],
  [24, keepUserAttributes],
  [25, addBasicScope],
  [26, widenAdminClients],
];

/** Changes `definition` in place. */
export function upgrade(definition: Loose, stored: Snapshot): void {
  const major = Number.parseInt(String(definition.keycloakVersion), 10);
  for (const [before, change] of UPGRADES) if (major < before) change(definition, stored);
}

/** The step that creates the user has taken over its checks. */
function dropProfileAction({ authenticationFlows }: Loose): void {
  for (const flow of mapsIn(authenticationFlows).filter((one) => one.authenticationExecutions))
    flow.authenticationExecutions = mapsIn(flow.authenticationExecutions).filter(
      ({ authenticator }) => authenticator !== "registration-profile-action",
    );
}

/** Without a declared profile, users could have any attribute. */
function keepUserAttributes(definition: Loose, stored: Snapshot): void {
  if (mapOf(profileIn(stored.record)).unmanagedAttributePolicy) return;
  const declaresProfile = mapsIn(mapOf(definition.components)[PROFILE_TYPE]).some(({ config }) => !isEmpty(config));
  if (!declaresProfile && mapsIn(definition.users).some(({ attributes }) => !isEmpty(attributes)))
    definition.userProfile ??= { unmanagedAttributePolicy: "ENABLED" };
}

/** `sub` and `auth_time` have moved into this scope. */
function addBasicScope(definition: Loose, stored: Snapshot): void {
  if (!stored.scopes.has("basic")) return;
  const add = (holder: Loose, key: string): void => {
    if (Array.isArray(holder[key]) && !textsIn(holder[key]).includes("basic")) holder[key].push("basic");
  };
  add(definition, "defaultDefaultClientScopes");
  for (const client of mapsIn(definition.clients))
    if ((client.protocol ?? "openid-connect") === "openid-connect") add(client, "defaultClientScopes");
}

/** Their tokens have become lightweight, and carry an admin's rights only with the full scope. */
function widenAdminClients({ clients }: Loose): void {
  for (const client of mapsIn(clients))
    if (client.clientId === "admin-cli" || client.clientId === "security-admin-console") client.fullScopeAllowed = true;
}
