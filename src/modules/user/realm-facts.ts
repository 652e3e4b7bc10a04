import type { KeycloakAPI } from "../../lib/keycloak/api.js";
import type { RealmRepresentation } from "../../lib/keycloak/realm.js";
import type { Role } from "../../lib/keycloak/roles.js";
import type { UserProfileConfig } from "../../lib/keycloak/users.js";
import type { Rule } from "../../lib/passwords/rules.js";
import { readPolicy } from "../../lib/passwords/stored.js";

/** The realm's settings that bear on users. Those that can be undefined are so without the role view-realm. */
export interface RealmFacts {
  exists: boolean;
  emailIsUsername: boolean;
  allowsRenaming?: boolean;
  allowsDuplicateEmails?: boolean;
  hasLocales?: boolean;
  passwordRules?: Rule[];
  defaultRole?: Role;
  defaultGroups: string[];
  /** Undefined in a realm that does not exist. */
  userProfile?: UserProfileConfig;
}

export async function readRealmFacts(api: KeycloakAPI): Promise<RealmFacts> {
  const [realm, userProfile] = await Promise.all([api.realm.find(), api.users.profile()]);
  return factsOf(realm, userProfile);
}

export function factsOf(realm?: RealmRepresentation, userProfile?: UserProfileConfig): RealmFacts {
  const defaultRole = realm?.defaultRole as Role | undefined;
  return {
    exists: realm !== undefined,
    emailIsUsername: realm?.registrationEmailAsUsername ?? false,
    allowsRenaming: realm?.editUsernameAllowed,
    allowsDuplicateEmails: realm?.duplicateEmailsAllowed,
    hasLocales: realm?.internationalizationEnabled,
    passwordRules: defaultRole && readPolicy(realm?.passwordPolicy),
    defaultRole,
    defaultGroups: realm?.defaultGroups ?? [],
    userProfile,
  };
}
