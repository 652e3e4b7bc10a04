import type { UserRef } from "../../keycloak/users.js";
import type { Holder } from "./holder.js";

/** The grants that the server has before the run. Each method tells of direct ones only. */
export interface GrantSource {
  /** The roles and groups of a role, a group, a service account or the defaults. */
  heldBy(holder: Holder): Promise<Holder[]>;
  /** The roles, groups and defaults that have a role or a group. Service accounts may be among them, but no people. */
  holdersOf(held: Holder): Promise<Holder[]>;
  /** For a role or a group. */
  has(holder: Holder): Promise<boolean>;
  groupAt(path: string): Promise<Holder | undefined>;
  defaultRole(): Promise<string | undefined>;
  /** Undefined for a person. */
  accountOf(user: UserRef): Holder | undefined;
}
