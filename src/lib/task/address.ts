/** Something in a realm, by name. A group's name is its path. */
export interface Address {
  /** A singular noun, such as `client scope`. */
  kind: string;
  name: string;
  /** For a role: the client that has it. Without one, it is the realm's. */
  client?: string;
  /** For a mapper or the like: the object that it is a part of. */
  owner?: Address;
}
