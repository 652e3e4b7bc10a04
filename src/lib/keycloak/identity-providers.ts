import type Representation from "@keycloak/keycloak-admin-client/lib/defs/identityProviderRepresentation.js";
import { hasStatus, type Operation } from "../connection/errors.js";
import { patchBetween, patched } from "../util/patch.js";
import type { Connection } from "./connection.js";
import { OrganizationsAPI } from "./organizations.js";
import { allPages } from "./paging.js";

export type IdentityProvider = Representation & { alias: string };

export interface IdentityProviderMapper {
  id?: string;
  name: string;
  /** The provider that gets the mapper, whichever one the request's address names. */
  identityProviderAlias: string;
  identityProviderMapper: string;
  config?: Record<string, string>;
}

const READ = { to: "read the realm's identity providers", needs: "view-identity-providers" };
const writing = (to: string): Operation => ({ to, needs: "manage-identity-providers" });
/** The server waits for another host before it answers. */
const DISCOVERY_PATIENCE_SECONDS = 60;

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
      await this.connection.read(READ, () => this.connection.admin.identityProviders.importFromUrl());
    } catch (error) {
      if (hasStatus(error, 403)) return false;
      if (!hasStatus(error, 400)) throw error;
    }
    return true;
  }

  /** Applies `patch` to the provider as it is by now, since a PUT erases whatever it omits. A mask keeps the secret. */
  async update({ alias }: IdentityProvider, patch: Representation): Promise<void> {
    const { identityProviders } = this.connection.admin;
    const operation = writing(`update identity provider '${alias}'`);
    const stored = await this.connection.read(operation, () => identityProviders.findOne({ alias }));
    // A provider reads as disabled while its organization is. Sending that back would disable it for good.
    const { organizationId: id, enabled } = stored;
    const isUnknown = id && !enabled && patch.enabled === undefined;
    if (isUnknown && (await new OrganizationsAPI(this.connection).isSuspended(id))) stored.enabled = true;
    await this.connection.update(operation, () => identityProviders.update({ alias }, patched(stored, patch)));
  }

  /** A mask in `provider` would become its secret. */
  async create(provider: IdentityProvider): Promise<void> {
    await this.connection.create<unknown>(
      writing(`create identity provider '${provider.alias}'`),
      () => this.connection.admin.identityProviders.create(provider),
      () => this.find(provider.alias),
    );
  }

  /** With its mappers and every user's link to it. */
  remove(alias: string): Promise<void> {
    return this.connection.remove(writing(`delete identity provider '${alias}'`), () =>
      this.connection.admin.identityProviders.del({ alias }),
    );
  }

  /** An upper bound: a server that does not know this filter counts all users. */
  countLinkedUsers(alias: string): Promise<number> {
    const query: object = { idpAlias: alias };
    return this.connection.read({ to: `count the users of '${alias}'`, needs: "view-users" }, () =>
      this.connection.admin.users.count(query),
    );
  }

  /** The config that the server derives from a discovery document or from SAML metadata. It stores nothing. */
  discover(providerId: string, fromUrl: string): Promise<Record<string, string>> {
    return this.connection.read(writing("have the server read config.fromUrl"), () =>
      this.connection.endpoint<Record<string, string>>("POST", ["identity-provider", "import-config"], {
        body: { providerId, fromUrl },
        patienceSeconds: DISCOVERY_PATIENCE_SECONDS,
      }),
    );
  }

  mappers(alias: string): Promise<IdentityProviderMapper[]> {
    return this.connection.read(
      { ...READ, to: `read the mappers of identity provider '${alias}'` },
      () => this.connection.admin.identityProviders.findMappers({ alias }) as Promise<IdentityProviderMapper[]>,
    );
  }

  /** Creates the mapper, or makes the edits that set it apart from `before` to the mapper as it is by now. */
  async putMapper(mapper: IdentityProviderMapper, before?: IdentityProviderMapper): Promise<void> {
    const { id = "", name, identityProviderAlias: alias } = mapper;
    const { identityProviders } = this.connection.admin;
    const operation = writing(`write mapper '${name}' of identity provider '${alias}'`);
    if (before) {
      const stored = await this.connection.read(operation, () => identityProviders.findOneMapper({ alias, id }));
      const edited = patched(stored, patchBetween(before, mapper));
      return this.connection.update(operation, () => identityProviders.updateMapper({ alias, id }, edited));
    }
    await this.connection.create<unknown>(
      operation,
      () => identityProviders.createMapper({ alias, identityProviderMapper: mapper }),
      async () => (await this.mappers(alias)).find((one) => one.name === name),
    );
  }

  removeMapper({ id, name, identityProviderAlias: alias }: IdentityProviderMapper): Promise<void> {
    return this.connection.remove(writing(`delete mapper '${name}' of identity provider '${alias}'`), () =>
      this.connection.admin.identityProviders.delMapper({ alias, id: String(id) }),
    );
  }
}
