// Admin roles come before all permissions, but the server's evaluation leaves them out.
import type { ResourceType } from "./resource-types.js";

const ADMIN_ROLE = /^(realm-admin|admin|create-(realm|client)|impersonation|(view|manage|query)-[a-z-]+)$/;

export interface Question {
  type: ResourceType;
  scope: string;
  /** For a role: its client. */
  client?: string;
}

/** The admin roles of which each is enough. */
export function rolesThatPermit({ type, scope, client }: Question): string[] {
  const views = scope.startsWith("view");
  switch (type) {
    case "users":
    case "groups":
      if (scope.startsWith("impersonate")) return ["impersonation"];
      return views ? ["view-users", "manage-users"] : ["manage-users"];
    case "clients":
      if (scope === "map-roles") return ["manage-users"];
      return views ? ["view-clients", "manage-clients"] : ["manage-clients"];
    case "roles":
      if (scope === "map-role") return ["manage-users"];
      return [client === undefined ? "manage-realm" : "manage-clients"];
    case "organizations":
      return [...(views ? ["view-organizations"] : []), "manage-organizations", "manage-realm"];
  }
}

/** Only a realm's admin may hand these out, whatever the permissions say. */
export function isAdminRole(name: string, client: string | undefined, adminClientId: string): boolean {
  return client === adminClientId && ADMIN_ROLE.test(name);
}
