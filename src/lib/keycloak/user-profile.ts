import type { UserProfileConfig } from "@keycloak/keycloak-admin-client/lib/defs/userProfileMetadata.js";
import type { Connection } from "./connection.js";

export type { UserProfileConfig };

export type FreeMap = Record<string, unknown>;

export interface ProfileAttribute {
  name: string;
  displayName?: string;
  group?: string;
  multivalued?: boolean;
  defaultValue?: string;
  permissions?: { view?: string[]; edit?: string[] };
  /** Without roles and scopes, it is required of everyone. */
  required?: { roles?: string[]; scopes?: string[] };
  selector?: { scopes?: string[] };
  validations?: Record<string, FreeMap>;
  annotations?: FreeMap;
}

export interface ProfileGroup {
  name: string;
  displayHeader?: string;
  displayDescription?: string;
  annotations?: FreeMap;
}

export interface Profile {
  attributes?: ProfileAttribute[];
  groups?: ProfileGroup[];
  /** Left out where unmanaged attributes are disabled. */
  unmanagedAttributePolicy?: string;
}

export const PROFILE_PROVIDER = {
  providerId: "declarative-user-profile",
  providerType: "org.keycloak.userprofile.UserProfileProvider",
} as const;

export class UserProfileAPI {
  constructor(private readonly connection: Connection) {}

  /** `needs` is the role to advise: the server takes either. */
  read(needs: "view-users" | "view-realm" = "view-users"): Promise<UserProfileConfig & Profile> {
    return this.connection.read(
      { to: "read the realm's user profile", needs },
      () => this.connection.admin.users.getProfile() as Promise<UserProfileConfig & Profile>,
    );
  }

  /** A PUT erases whatever it omits. */
  async replace(profile: Profile): Promise<void> {
    await this.connection.update({ to: "update the realm's user profile", needs: "manage-realm" }, () =>
      this.connection.admin.users.updateProfile(profile as UserProfileConfig),
    );
  }

  /** The components that hold the realm's own profile. Without any, it has the built-in one. */
  async componentIds(): Promise<string[]> {
    const components = await this.connection.read(
      { to: "find the realm's own user profile", needs: "view-realm" },
      () => this.connection.admin.components.find({ type: PROFILE_PROVIDER.providerType }),
    );
    return components.map(({ id = "" }) => id);
  }

  removeComponent(id: string): Promise<void> {
    return this.connection.remove({ to: "restore the built-in user profile", needs: "manage-realm" }, () =>
      this.connection.admin.components.del({ id }),
    );
  }
}
