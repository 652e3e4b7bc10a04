import type ComponentRepresentation from "@keycloak/keycloak-admin-client/lib/defs/componentRepresentation.js";
import { hasStatus } from "../connection/errors.js";
import { ALL_USERS_PATIENCE_SECONDS, type Component, ComponentsAPI, FEDERATION_TYPE, writing } from "./components.js";
import type { Connection } from "./connection.js";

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

/** The settings that the server's connection test takes. */
const BIND_KEYS = ["connectionUrl", "bindDn", "bindCredential", "useTruststoreSpi", "startTls"];

export class FederationsAPI {
  private readonly components: ComponentsAPI;

  constructor(private readonly connection: Connection) {
    this.components = new ComponentsAPI(connection);
  }

  list(): Promise<Component[]> {
    return this.components.list({ type: FEDERATION_TYPE }, "the realm's user federation providers");
  }

  mappers({ id, name }: Pick<Component, "id" | "name">): Promise<Component[]> {
    return this.components.list({ parent: id }, `the mappers of user federation '${name}'`);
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
