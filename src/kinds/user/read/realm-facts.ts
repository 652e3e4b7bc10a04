import type { RealmRepresentation } from "../../../lib/keycloak/realm.js";
import type { Role } from "../../../lib/keycloak/roles.js";
import type { UserProfileConfig } from "../../../lib/keycloak/user-profile.js";
import type { Rule } from "../../../lib/passwords/rules.js";
import { groupAttributeOf, readPolicy } from "../../../lib/passwords/stored.js";

/** The realm's settings that bear on users. The optional ones are hidden from an account without view-realm. */
export interface RealmFacts {
  emailIsUsername: boolean;
  allowsRenaming?: boolean;
  allowsDuplicateEmails?: boolean;
  allowsEmailLogin?: boolean;
  sendsMail?: boolean;
  hasLocales?: boolean;
  passwordRules?: Rule[];
  defaultRole?: Role;
  defaultGroups: string[];
  /** Undefined in a realm that does not exist. */
  userProfile?: UserProfileConfig;
}

export function hasGroupRules({ passwordRules = [] }: RealmFacts): boolean {
  return groupAttributeOf(passwordRules) !== undefined;
}

export function factsOf(realm?: RealmRepresentation, userProfile?: UserProfileConfig): RealmFacts {
  const defaultRole = realm?.defaultRole as Role | undefined;
  return {
    emailIsUsername: realm?.registrationEmailAsUsername ?? false,
    allowsRenaming: realm?.editUsernameAllowed,
    allowsDuplicateEmails: realm?.duplicateEmailsAllowed,
    allowsEmailLogin: realm?.loginWithEmailAllowed,
    sendsMail: defaultRole && Boolean(realm?.smtpServer?.host),
    hasLocales: realm?.internationalizationEnabled,
    passwordRules: defaultRole && readPolicy(realm?.passwordPolicy),
    defaultRole,
    defaultGroups: realm?.defaultGroups ?? [],
    userProfile,
  };
}
