import type UserRepresentation from "@keycloak/keycloak-admin-client/lib/defs/userRepresentation.js";

export type { UserRepresentation };

/** Enough to address a user and to name it in an error. */
export interface UserRef {
  id: string;
  username: string;
}

export type User = UserRepresentation & UserRef;
