import { randomUUID } from "node:crypto";
import type ComponentRepresentation from "@keycloak/keycloak-admin-client/lib/defs/componentRepresentation.js";
import { hasStatus, type Operation } from "../connection/errors.js";
import { patchBetween } from "../util/patch.js";
import type { Connection } from "./connection.js";

/** A user federation provider, such as LDAP, or one of its mappers. */
export type Component = ComponentRepresentation & { id: string; name: string };

export const FEDERATION_TYPE = "org.keycloak.storage.UserStorageProvider";
export const LDAP_MAPPER_TYPE = "org.keycloak.storage.ldap.mappers.LDAPStorageMapper";

export interface SyncResult {
  /** Whether the server left it out, since another sync was under way. */
  ignored: boolean;
  added: number;
  updated: number;
  removed: number;
  failed: number;
}

/** Without one, the server waits half a minute for each address of a silent directory. */
const TEST_TIMEOUT_MS = "5000";
const TEST_PATIENCE_SECONDS = 120;
/** For a request in which the server goes through all of a provider's users. */
const ALL_USERS_PATIENCE_SECONDS = 3600;

function writing(action: string, { name, providerType }: ComponentRepresentation): Operation {
  const noun = providerType === FEDERATION_TYPE ? "user federation" : "federation mapper";
  return { to: `${action} ${noun} '${name}'`, needs: "manage-realm" };
}

/** The settings that the server's connection test takes. */
const BIND_KEYS = ["connectionUrl", "bindDn", "bindCredential", "useTruststoreSpi", "startTls"];

export class FederationsAPI {
  constructor(private readonly connection: Connection) {}

  list(): Promise<Component[]> {
    return this.connection.read(
      { to: "read the realm's user federation providers", needs: "view-realm" },
      () => this.connection.admin.components.find({ type: FEDERATION_TYPE }) as Promise<Component[]>,
    );
  }

  mappers({ id, name }: Pick<Component, "id" | "name">): Promise<Component[]> {
    return this.connection.read(
      { to: `read the mappers of user federation '${name}'`, needs: "view-realm" },
      () => this.connection.admin.components.find({ parent: id }) as Promise<Component[]>,
    );
  }

  /**
   * Has the server bind to an LDAP provider's directory. Gives undefined when that works, and else the server's reason,
   * such as `AuthenticationFailure`. A masked credential stands for the stored one. It writes nothing, but needs
   * manage-realm: a viewer gets 403.
   */
  async testConnection({ id, name, config = {} }: ComponentRepresentation): Promise<string | undefined> {
    const setting = (key: string): string | undefined => [config[key]].flat()[0];
    const body = {
      ...Object.fromEntries(BIND_KEYS.map((key) => [key, setting(key)])),
      action: "testAuthentication",
      authType: setting("authType") ?? "simple",
      connectionTimeout: setting("connectionTimeout") ?? TEST_TIMEOUT_MS,
      componentId: id,
    };
    try {
      await this.connection.read(
        { to: `test the connection of user federation '${name}'`, needs: "manage-realm" },
        () =>
          this.connection
            .endpoint("POST", ["testLDAPConnection"], { body, patienceSeconds: TEST_PATIENCE_SECONDS })
            .then(() => true),
      );
      return undefined;
    } catch (error) {
      if (!hasStatus(error, 400)) throw error;
      return error.explanation.replace(/^HTTP 400: /, "");
    }
  }

  /** Gives the new id. No other provider may have its name. A mask in `provider` would become its password. */
  async create(provider: ComponentRepresentation): Promise<string> {
    const { id } = await this.connection.create(
      writing("create", provider),
      () => this.connection.admin.components.create(provider),
      async () => (await this.list()).find(({ name }) => name === provider.name),
    );
    return id;
  }

  /** Mappers may share a name, so only an id of ours tells whether a lost request arrived. */
  async createMapper(mapper: ComponentRepresentation): Promise<void> {
    const { components } = this.connection.admin;
    const [id, operation] = [randomUUID(), writing("create", mapper)];
    await this.connection.create<unknown>(
      operation,
      () => components.create({ ...mapper, id }),
      () => this.connection.find(operation, () => components.findOne({ id })),
    );
  }

  /** Sends only what differs. The server merges that, and null removes a key. Without the two types it answers 500. */
  async update(before: Component, after: Component): Promise<void> {
    const { id, providerId, providerType } = after;
    await this.connection.update(writing("update", after), () =>
      this.connection.admin.components.update({ id }, { ...patchBetween(before, after), providerId, providerType }),
    );
  }

  /** A provider takes its mappers and its imported users along. The admin client could not wait for that. */
  remove(component: Component): Promise<void> {
    return this.connection.remove(writing("delete", component), () =>
      this.connection.endpoint("DELETE", ["components", component.id], { patienceSeconds: ALL_USERS_PATIENCE_SECONDS }),
    );
  }

  /** Imports all users, and the mappers' groups and roles. A directory that fails gives a result of zeros. */
  sync({ id, name }: Pick<Component, "id" | "name">): Promise<SyncResult> {
    return this.connection.update({ to: `sync user federation '${name}'`, needs: "manage-users" }, () =>
      this.connection.endpoint<SyncResult>("POST", ["user-storage", id, "sync"], {
        query: { action: "triggerFullSync" },
        patienceSeconds: ALL_USERS_PATIENCE_SECONDS,
      }),
    );
  }
}
