import type CredentialRepresentation from "@keycloak/keycloak-admin-client/lib/defs/credentialRepresentation.js";
import type { Operation } from "../connection/errors.js";
import type { Connection } from "./connection.js";
import type { UserRef } from "./users.js";

/** When read, it has no secret. One that a user federation provider holds has no id. */
export type Credential = CredentialRepresentation & { type: string };

const reading = ({ username }: UserRef): Operation => ({
  to: `read the credentials of user '${username}'`,
  needs: "view-users",
});

const writing = (what: string, { username }: UserRef): Operation => ({
  to: `${what} of user '${username}'`,
  needs: "manage-users",
});

export class CredentialsAPI {
  constructor(private readonly connection: Connection) {}

  /** Earlier passwords are listed too, as `password-history`. */
  list(user: UserRef): Promise<Credential[]> {
    return this.connection.read(
      reading(user),
      () => this.connection.admin.users.getCredentials({ id: user.id }) as Promise<Credential[]>,
    );
  }

  /** Keycloak 26.0 leaves the password that a directory holds out of the list. */
  async listOfFederated(user: UserRef): Promise<Credential[]> {
    const listed = await this.list(user);
    if (listed.some(({ type }) => type === "password")) return listed;
    const types = await this.connection.read(reading(user), () =>
      this.connection.admin.users.getUserStorageCredentialTypes({ id: user.id }),
    );
    return types.includes("password") ? [...listed, { type: "password" }] : listed;
  }

  /**
   * Adds the action UPDATE_PASSWORD if `temporary`, and else removes it. A history rule would refuse a repeat, so after a
   * lost answer the credentials are compared with `before`.
   */
  async setPassword(user: UserRef, value: string, temporary: boolean, before: Credential[]): Promise<void> {
    const credential = { type: "password", value, temporary };
    await this.connection.create<unknown>(
      writing("set the password", user),
      () => this.connection.admin.users.resetPassword({ id: user.id, credential }),
      () => this.findNew(user, "password", before),
    );
  }

  /** Stores a hash or secret as exported, past all password rules. A password replaces the old one; others are added. */
  async import(user: UserRef, credential: Credential, before: Credential[]): Promise<void> {
    await this.connection.create<unknown>(
      writing(`import the ${credential.type} credential`, user),
      () => this.connection.admin.users.update({ id: user.id }, { credentials: [credential] }),
      () => this.findNew(user, credential.type, before),
    );
  }

  async setLabel(user: UserRef, credentialId: string, label: string): Promise<void> {
    await this.connection.update(writing("label the password", user), () =>
      this.connection.admin.users.updateCredentialLabel({ id: user.id, credentialId }, label),
    );
  }

  remove(user: UserRef, credentialId: string): Promise<void> {
    return this.connection.remove(writing("delete a credential", user), () =>
      this.connection.admin.users.deleteCredential({ id: user.id, credentialId }),
    );
  }

  /** A new password keeps the id of the old one, and gets a new date. */
  private async findNew(user: UserRef, type: string, before: Credential[]): Promise<Credential | undefined> {
    return (await this.list(user)).find(
      (now) => now.type === type && !before.some((old) => old.id === now.id && old.createdDate === now.createdDate),
    );
  }
}
