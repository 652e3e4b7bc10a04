import type Representation from "@keycloak/keycloak-admin-client/lib/defs/requiredActionProviderRepresentation.js";
import type { Connection } from "./connection.js";

export type RequiredAction = Representation & { alias: string; enabled: boolean; priority: number };

export class RequiredActionsAPI {
  constructor(private readonly connection: Connection) {}

  /** Those that the realm has registered, disabled ones too, in their order. */
  list(): Promise<RequiredAction[]> {
    return this.connection.read({ to: "list the realm's required actions", needs: "view-realm" }, () =>
      this.connection.endpoint<RequiredAction[]>("GET", ["authentication", "required-actions"]),
    );
  }

  /** The server enables it and puts it last, with `providerId` as its alias. */
  async register(providerId: string, name: string): Promise<void> {
    await this.connection.create<unknown>(
      { to: `register required action '${providerId}'`, needs: "manage-realm" },
      () =>
        this.connection.endpoint("POST", ["authentication", "register-required-action"], {
          body: { providerId, name },
        }),
      async () => (await this.list()).find(({ alias }) => alias === providerId),
    );
  }

  /** A PUT resets whatever it omits. */
  async replace(action: RequiredAction): Promise<void> {
    await this.connection.update({ to: `update required action '${action.alias}'`, needs: "manage-realm" }, () =>
      this.connection.endpoint("PUT", ["authentication", "required-actions", action.alias], { body: action }),
    );
  }
}
