import type Representation from "@keycloak/keycloak-admin-client/lib/defs/identityProviderRepresentation.js";
import type { Connection } from "./connection.js";
import { hasStatus } from "./errors.js";
import { allPages } from "./paging.js";

export type IdentityProvider = Representation & { alias: string };

const READ = { to: "read the realm's identity providers", needs: "view-identity-providers" };

export class IdentityProvidersAPI {
  constructor(private readonly connection: Connection) {}

  list(): Promise<IdentityProvider[]> {
    const { identityProviders } = this.connection.admin;
    return allPages((page) =>
      this.connection.read(READ, () => identityProviders.find(page) as Promise<IdentityProvider[]>),
    );
  }

  find(alias: string): Promise<IdentityProvider | undefined> {
    const { identityProviders } = this.connection.admin;
    return this.connection.find(READ, () => identityProviders.findOne({ alias }) as Promise<IdentityProvider>);
  }

  /** The server has no request for this. An empty import checks the role, then refuses with 400 and does nothing. */
  async canManage(): Promise<boolean> {
    try {
      await this.connection.read(READ, () =>
        this.connection.endpoint("POST", ["identity-provider", "import-config"], { body: {} }),
      );
    } catch (error) {
      if (hasStatus(error, 403)) return false;
      if (!hasStatus(error, 400)) throw error;
    }
    return true;
  }

  /** Sets `fields` alone. A PUT erases whatever it omits; the masked secret in `current` keeps the real one. */
  async update(current: IdentityProvider, fields: Representation): Promise<void> {
    const { alias } = current;
    await this.connection.update(
      { to: `update identity provider '${alias}'`, needs: "manage-identity-providers" },
      () => this.connection.admin.identityProviders.update({ alias }, { ...current, ...fields }),
    );
  }
}
