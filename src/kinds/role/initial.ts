// What the built-in roles are like in a new realm.

import { type RoleName, rolesNamed } from "../../lib/keycloak/roles.js";
import { DEFAULT_ROLE_PREFIX, isAdminRole, PROTECTION_ROLE } from "../../lib/parts/built-in-roles.js";
import { haveSameDetails } from "../../lib/parts/details.js";
import { sortedSet } from "../../lib/util/collections.js";
import { keyOf } from "./declared.js";
import type { StoredRole } from "./read.js";

const DEFAULT_COMPOSITES = rolesNamed(["offline_access", "uma_authorization"], {
  account: ["manage-account", "view-profile"],
});
/** The roles of the built-in clients, each with what it holds of the same client. */
const CLIENT_ROLES: Record<string, Record<string, string[]>> = {
  account: {
    "delete-account": [],
    "manage-account": ["manage-account-links"],
    "manage-account-links": [],
    "manage-consent": ["view-consent"],
    "view-applications": [],
    "view-consent": [],
    "view-groups": [],
    "view-profile": [],
  },
  broker: { "read-token": [] },
};

/** Undefined for a role that a new realm lacks. Its admin roles are left out too, since they cannot change. */
export function initialRole({ name, client }: RoleName, realm: string): StoredRole | undefined {
  const holder = client && { id: "", clientId: client.clientId };
  // The server describes its own roles by a message key.
  const role = (key: string, composites: RoleName[] = []): StoredRole => ({
    id: "",
    name,
    client: holder,
    record: { name, description: `\${role_${key}}` },
    composites,
  });
  if (client) {
    const composites = new Map(Object.entries(CLIENT_ROLES[client.clientId] ?? {})).get(name);
    return composites && role(name, rolesNamed([], { [client.clientId]: composites }));
  }
  if (name === DEFAULT_ROLE_PREFIX + realm.toLowerCase()) return role("default-roles", DEFAULT_COMPOSITES);
  if (name === "offline_access") return role("offline-access");
  return name === "uma_authorization" ? role(name) : undefined;
}

export function isUntouchedBuiltIn(role: StoredRole, realm: string): boolean {
  if (isAdminRole(role, realm)) return true;
  const isProtection = role.client && role.name === PROTECTION_ROLE;
  const initial = isProtection ? { record: {}, composites: [] } : initialRole(role, realm);
  const compositeKeys = ({ composites }: Pick<StoredRole, "composites">): string =>
    sortedSet(composites.map(keyOf)).join();
  return (
    initial !== undefined &&
    haveSameDetails(initial.record, role.record) &&
    compositeKeys(initial) === compositeKeys(role)
  );
}
