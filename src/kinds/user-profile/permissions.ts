// Who may edit an attribute, and of whom the server asks a value.
import type { ProfileAttribute } from "../../lib/keycloak/user-profile.js";
import { INDISPENSABLE } from "./built-in.js";

type Role = "user" | "admin";

/** Stands for every login, beside the names of client scopes. */
export const ANY_LOGIN = "";

export function hasPermissions({ permissions }: ProfileAttribute): boolean {
  return Boolean(permissions?.view?.length || permissions?.edit?.length);
}

export function mayEdit(role: Role, attribute: ProfileAttribute): boolean {
  if (!hasPermissions(attribute)) return INDISPENSABLE.includes(attribute.name);
  return attribute.permissions?.edit?.includes(role) === true;
}

/** The server asks for a value only of those who may edit it, and only if it has no default. */
function isAskedOf(role: Role, attribute: ProfileAttribute): boolean {
  return attribute.name !== "username" && mayEdit(role, attribute) && !attribute.defaultValue;
}

/** The client scopes whose logins fail for a user who lacks the attribute. */
export function loginsRequiring(attribute: ProfileAttribute | undefined): string[] {
  if (!attribute?.required || !isAskedOf("user", attribute)) return [];
  const { roles = [], scopes = [] } = attribute.required;
  if (scopes.length > 0) return scopes;
  if (roles.length > 0 && !roles.includes("user")) return [];
  return attribute.selector?.scopes?.length ? attribute.selector.scopes : [ANY_LOGIN];
}

export function isRequiredOfAdmins(attribute: ProfileAttribute | undefined): boolean {
  if (!attribute?.required || !isAskedOf("admin", attribute)) return false;
  const { roles = [], scopes = [] } = attribute.required;
  return scopes.length === 0 && (roles.length === 0 || roles.includes("admin"));
}
