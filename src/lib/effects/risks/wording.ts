// How the reasons of risks name roles and people.
import { isAdminRole } from "../../parts/built-in-roles.js";
import { sortedBy } from "../../util/collections.js";
import { counted } from "../../util/wording.js";
import { asRole, describeHolder, type Holder } from "../holdings/holder.js";

export const MOST_NAMES = 5;

export function isAdmin(role: Holder, realm: string): boolean {
  return isAdminRole(asRole(role), realm);
}

/** Admin roles come first, so that a long list does not hide them. The realm's own go by their well-known names. */
export function listRoles(roles: Holder[], realm: string): string {
  const admin = sortedBy(
    roles.filter((role) => isAdmin(role, realm)),
    describeHolder,
  );
  const names = [
    ...admin.map((role) => (role.client === "realm-management" ? role.name : describeHolder(role))),
    ...roles.filter((role) => !isAdmin(role, realm)).map(describeHolder),
  ];
  const more = names.length > MOST_NAMES ? [counted(names.length - MOST_NAMES, "more role")] : [];
  return joinedByAnd([...names.slice(0, MOST_NAMES), ...more]);
}

/** As in `["2 users", "1 service account"]`. */
export function countUsers(holders: Holder[]): string[] {
  return ["user", "service account"].flatMap((noun) => {
    const { length } = holders.filter(({ kind }) => kind === noun);
    return length > 0 ? counted(length, noun) : [];
  });
}

export function joinedByAnd(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
