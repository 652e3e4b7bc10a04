import type { Connection } from "./connection.js";
import type { UserRef } from "./users.js";

/** A user's account at an identity provider. A user has at most one per provider. */
export interface IdentityLink {
  identityProvider: string;
  userId: string;
  userName?: string;
}

export class IdentityLinksAPI {
  constructor(private readonly connection: Connection) {}

  list({ id, username }: UserRef): Promise<IdentityLink[]> {
    return this.connection.read(
      { to: `read the federated identities of '${username}'`, needs: "view-users" },
      () => this.connection.admin.users.listFederatedIdentities({ id }) as Promise<IdentityLink[]>,
    );
  }

  /** The server also takes a provider that does not exist, and then hides the link. */
  async add(user: UserRef, link: IdentityLink): Promise<void> {
    const provider = link.identityProvider;
    await this.connection.create<unknown>(
      { to: `link user '${user.username}' to '${provider}'`, needs: "manage-users" },
      () =>
        this.connection.admin.users.addToFederatedIdentity({
          id: user.id,
          federatedIdentityId: provider,
          federatedIdentity: link,
        }),
      async () => (await this.list(user)).find(({ identityProvider }) => identityProvider === provider),
    );
  }

  remove({ id, username }: UserRef, provider: string): Promise<void> {
    return this.connection.remove({ to: `unlink user '${username}' from '${provider}'`, needs: "manage-users" }, () =>
      this.connection.admin.users.delFromFederatedIdentity({ id, federatedIdentityId: provider }),
    );
  }
}
