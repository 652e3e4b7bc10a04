import type { Group } from "../keycloak/groups.js";
import type { Role, RoleName } from "../keycloak/roles.js";
import type { Address } from "../reconcile/change.js";

/** One planned change that takes something away: a deletion, a rename, a move, or a role taken from its holder. */
export interface Loss {
  /** The object that the change is made to. */
  at: Address;
  /** Starts a sentence, as in "Deleting realm role 'clerk'". */
  action: string;
  deletedRole?: Role;
  /** A group, and then the subgroups that go with it. */
  deletedGroups?: Group[];
  /** A client, client scope or identity provider. */
  deletedObject?: Address & { id?: string };
  /** The names of objects that stay, under another name or path. */
  formerNames?: Address[];
  /** Roles that their holders lose, with all their composites. */
  lostRoles?: RoleName[];
  /** Former ancestors of the moved or deleted group. */
  leftAncestors?: Group[];
  /** New ancestors of the moved group. */
  joinedAncestors?: Group[];
}

/** The kind in the address of a group that is named without its parents. */
export const GROUP_NAME = "group name";
