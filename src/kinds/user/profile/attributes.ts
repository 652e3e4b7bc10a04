import type { RealmFacts } from "../read/realm-facts.js";

/** Keycloak keeps these for itself: lockouts, LDAP and Kerberos links, pairwise SAML ids and the like. */
const INTERNAL =
  /^(KERBEROS_PRINCIPAL|LDAP_ID|LDAP_ENTRY_DN|CREATED_TIMESTAMP|createTimestamp|modifyTimestamp|disabledReason|is_temporary_admin|kc\..*|saml\.persistent\.name\.id\.for\..*)$/i;
const READ_ONLY = /^(KERBEROS_PRINCIPAL|LDAP_ID|LDAP_ENTRY_DN|CREATED_TIMESTAMP|createTimestamp|modifyTimestamp)$/i;

export function isInternal(attribute: string): boolean {
  return INTERNAL.test(attribute);
}

/** Why the server would not store what an admin writes to this attribute, or to `email`, `firstName` or `lastName`. */
export function whyDropped(
  name: string,
  { userProfile, hasLocales }: RealmFacts,
  isMapped = false,
): string | undefined {
  if (!userProfile) return undefined;
  if (READ_ONLY.test(name)) return "Keycloak alone writes it.";
  if (name === "locale") return hasLocales === false ? "the realm's internationalizationEnabled is off." : undefined;
  const declared = userProfile.attributes?.find((attribute) => attribute.name === name);
  if (!declared) {
    const policy: string = userProfile.unmanagedAttributePolicy ?? "DISABLED";
    if (isMapped || policy === "ENABLED" || policy === "ADMIN_EDIT") return undefined;
    return `the realm's user profile does not declare it, and its unmanagedAttributePolicy is ${policy}. Declare it, or set that to ADMIN_EDIT.`;
  }
  const { edit = [], view = [] } = declared.permissions ?? {};
  if (edit.includes("admin") || (name === "email" && edit.length + view.length === 0)) return undefined;
  return "the realm's user profile does not let admins edit it. Add admin to its permissions.edit.";
}

/** What the server shows, and stores, for an attribute without values. */
export function defaultValues(name: string, { userProfile }: RealmFacts): string[] {
  const declared: { defaultValue?: string } | undefined = userProfile?.attributes?.find(
    (attribute) => attribute.name === name,
  );
  return declared?.defaultValue ? [declared.defaultValue] : [];
}
