import type Representation from "@keycloak/keycloak-admin-client/lib/defs/requiredActionProviderRepresentation.js";
import { patched } from "../util/patch.js";
import type { Connection } from "./connection.js";

export type RequiredAction = Representation & { alias: string; enabled: boolean; priority: number };

/** A provider that the server has installed. */
export interface ActionProvider {
  providerId: string;
  name: string;
}

export const UPDATE_PASSWORD = "UPDATE_PASSWORD";
/** Holds each login against the user profile. */
export const VERIFY_PROFILE = "VERIFY_PROFILE";

export class RequiredActionsAPI {
  constructor(private readonly connection: Connection) {}

  /** Those that the realm has registered, disabled ones too, in their order. */
  list(): Promise<RequiredAction[]> {
    return this.connection.read(
      { to: "list the realm's required actions", needs: "view-realm" },
      () => this.connection.admin.authenticationManagement.getRequiredActions() as Promise<RequiredAction[]>,
    );
  }

  unregistered(): Promise<ActionProvider[]> {
    return this.connection.read(
      { to: "list the required actions that the server offers", needs: "view-realm" },
      () =>
        this.connection.admin.authenticationManagement.getUnregisteredRequiredActions() as Promise<ActionProvider[]>,
    );
  }

  /** The keys that a provider reads from its `config`, registered or not. */
  async settingsOf(providerId: string): Promise<{ name?: string; type?: string }[]> {
    const description = await this.connection.find(
      { to: `read the settings of required action '${providerId}'`, needs: "view-realm" },
      () => this.connection.admin.authenticationManagement.getRequiredActionConfigDescription({ alias: providerId }),
    );
    return description?.properties ?? [];
  }

  /** The server enables it and puts it last, with `providerId` as its alias. */
  async register(providerId: string, name: string): Promise<void> {
    await this.connection.create<unknown>(
      { to: `register required action '${providerId}'`, needs: "manage-realm" },
      () => this.connection.admin.authenticationManagement.registerRequiredAction({ providerId, name }),
      async () => (await this.list()).find(({ alias }) => alias === providerId),
    );
  }

  /** Applies `patch` to the action as it is by now, since a PUT resets whatever it omits. */
  async update(alias: string, patch: Partial<RequiredAction>): Promise<void> {
    const { authenticationManagement } = this.connection.admin;
    const operation = { to: `update required action '${alias}'`, needs: "manage-realm" };
    const stored = await this.connection.read(operation, () =>
      authenticationManagement.getRequiredActionForAlias({ alias }),
    );
    await this.connection.update(operation, () =>
      authenticationManagement.updateRequiredAction({ alias }, patched(stored, patch)),
    );
  }

  remove(alias: string): Promise<void> {
    return this.connection.remove({ to: `unregister required action '${alias}'`, needs: "manage-realm" }, () =>
      this.connection.admin.authenticationManagement.deleteRequiredAction({ alias }),
    );
  }
}
