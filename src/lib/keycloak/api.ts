import { ClientsAPI } from "./clients.js";
import { Connection } from "./connection.js";
import { FlowsAPI } from "./flows.js";
import { IdentityProvidersAPI } from "./identity-providers.js";
import type { Identity } from "./login.js";
import { RealmAPI } from "./realm.js";
import type { ConnectionSettings } from "./settings.js";

/** The modules' one way to a realm on a server: a field per area. It logs in at the first request. */
export class KeycloakAPI {
  readonly clients: ClientsAPI;
  readonly flows: FlowsAPI;
  readonly identityProviders: IdentityProvidersAPI;
  readonly realm: RealmAPI;
  private readonly connection: Connection;

  constructor(settings: ConnectionSettings) {
    this.connection = new Connection(settings);
    this.clients = new ClientsAPI(this.connection);
    this.flows = new FlowsAPI(this.connection);
    this.identityProviders = new IdentityProvidersAPI(this.connection);
    this.realm = new RealmAPI(this.connection);
  }

  identity(): Promise<Identity> {
    return this.connection.login.identity();
  }

  logOut(): Promise<void> {
    return this.connection.login.logOut();
  }
}
