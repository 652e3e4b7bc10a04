import { byKey, mapOf, mapsIn, textsIn } from "../../../lib/export/records.js";
import type { DefinitionContext } from "../../../lib/export/section.js";
import { isWholeRealm } from "../whole-realm.js";

const FORMER_SAML_ENCRYPTION = {
  "saml.encryption.algorithm": "http://www.w3.org/2001/04/xmlenc#aes128-cbc",
  "saml.encryption.keyAlgorithm": "http://www.w3.org/2001/04/xmlenc#rsa-oaep-mgf1p",
  "saml.encryption.digestMethod": "http://www.w3.org/2000/09/xmldsig#sha1",
};

/** The account console needs this role in its scope to show a user's groups. */
export function addViewGroupsRole(context: DefinitionContext): void {
  const { definition, stored } = context;
  const name = "view-groups";
  const roles = mapOf(mapOf(definition.roles).client).account;
  if (byKey(roles, "name").has(name) || !(stored.rolesIn("account").has(name) || isWholeRealm(context))) return;
  if (isWholeRealm(context) && Array.isArray(roles)) roles.push({ name });
  const mapping = byKey(mapOf(definition.clientScopeMappings).account, "client").get("account-console");
  if (Array.isArray(mapping?.roles) && !textsIn(mapping.roles).includes(name)) mapping.roles.push(name);
}

/** Their tokens are now lightweight, and carry an admin's rights only with the full scope. */
export function widenAdminClients({ definition }: DefinitionContext): void {
  for (const client of mapsIn(definition.clients))
    if (client.clientId === "admin-cli" || client.clientId === "security-admin-console") {
      client.fullScopeAllowed = true;
      client.attributes = { ...mapOf(client.attributes), "client.use.lightweight.access.token.enabled": "true" };
    }
}

/** The server's default algorithms changed, and a client's application may know only the former ones. */
export function keepSamlEncryption({ definition }: DefinitionContext): void {
  for (const client of mapsIn(definition.clients))
    if (client.protocol === "saml" && mapOf(client.attributes)["saml.encrypt"] === "true")
      client.attributes = { ...FORMER_SAML_ENCRYPTION, ...mapOf(client.attributes) };
}
