// What the server's classes MigrateTo… do to an older export as it is imported, so that a run never undoes it.
import type { DefinitionContext } from "../../../lib/export/section.js";
import { precedes } from "../../../lib/util/version.js";
import { addViewGroupsRole, keepSamlEncryption, widenAdminClients } from "./clients.js";
import { alwaysUseTruststore, keepKerberosLookup, keepLdapDecoding } from "./federations.js";
import { addAction, verifyEmailFirst } from "./required-actions.js";
import { addDefaultScope, addScope, keepOrganizationScopes, renameDynamicScopes } from "./scopes.js";
import {
  allowUnmanagedAttributes,
  dropProfileAction,
  dropStockHmacKey,
  replaceAdminTheme,
  replaceRetiredThemes,
} from "./settings.js";

/** Each step applies to the exports before its version, on the servers from that version on. */
const UPGRADES: [version: string, step: (context: DefinitionContext) => void][] = [
  ["18.0.0", (context) => addDefaultScope(context, "acr")],
  ["20.0.0", addViewGroupsRole],
  ["21.0.0", replaceAdminTheme],
  ["22.0.0", replaceRetiredThemes],
  ["22.0.2", keepKerberosLookup],
  ["23.0.0", dropProfileAction],
  ["24.0.0", allowUnmanagedAttributes],
  ["24.0.0", alwaysUseTruststore],
  ["24.0.0", dropStockHmacKey],
  ["24.0.3", (context) => addAction(context, "delete_credential")],
  // Tokens have `sub` and `auth_time` only through this scope.
  ["25.0.0", (context) => addDefaultScope(context, "basic", { isEssential: true })],
  ["26.0.0", widenAdminClients],
  ["26.0.0", keepOrganizationScopes],
  ["26.1.0", (context) => addScope(context, "service_account")],
  ["26.3.0", (context) => addAction(context, "idp_link")],
  ["26.4.0", keepSamlEncryption],
  ["26.7.0", verifyEmailFirst],
  ["26.7.0", renameDynamicScopes],
  ["26.7.0", keepLdapDecoding],
  ["26.7.0", (context) => addDefaultScope(context, "AuthnContextClassRef")],
];

export function upgrade(context: DefinitionContext): void {
  const { definition, stored } = context;
  for (const [version, step] of UPGRADES)
    if (precedes(definition.keycloakVersion, version) && !precedes(stored.record.keycloakVersion, version))
      step(context);
}
