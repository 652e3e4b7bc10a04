// What else happens when a role or group is deleted, moved or taken from a holder. The server tells of none of it.
import type { Group } from "../keycloak/groups.js";
import type { RoleName } from "../keycloak/roles.js";

/** One planned change, by what it does to those who hold the role or are in the group. */
export interface RoleOrGroupChange {
  /** Starts a sentence, as in "Deleting realm role 'clerk'". */
  action: string;
  deletedRole?: RoleName;
  /** Roles that they lose, with whatever those hold. */
  lostRoles?: RoleName[];
  /** They are no longer members of these. */
  deletedGroups?: Group[];
  /** They stay members of these, which get another path. */
  movedGroups?: Group[];
  /** They are no longer beneath these. */
  leftAncestors?: Group[];
  /** They come to be beneath these. */
  joinedAncestors?: Group[];
}
