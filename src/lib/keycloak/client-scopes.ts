import type { Connection } from "./connection.js";

export interface ClientScope {
  id: string;
  name: string;
}

export class ClientScopesAPI {
  constructor(private readonly connection: Connection) {}

  /** The server does not page this list. */
  list(): Promise<ClientScope[]> {
    return this.connection.read({ to: "list the realm's client scopes", needs: "view-clients" }, () =>
      this.connection.endpoint<ClientScope[]>("GET", ["client-scopes"]),
    );
  }
}
