// The keys of early Keycloak versions that the server's import still reads.
import { allRoles } from "../../lib/export/objects.js";
import { type JsonMap, listedIn, mapOf, mapsIn, textsIn } from "../../lib/export/records.js";
import type { DefinitionContext } from "../../lib/export/section.js";
import { FEDERATION_TYPE } from "../../lib/keycloak/components.js";
import type { Report } from "../../lib/task/report.js";
import { isEmpty } from "../../lib/util/collections.js";
import { isMap } from "../../lib/util/json.js";

const KEY_PROVIDER = "a key provider, in the admin console";

/** The top-level keys that are not taken, each with what has replaced it. */
export const SUCCESSORS: Record<string, string> = {
  clientTemplates: "clientScopes",
  userFederationProviders: `components.${FEDERATION_TYPE}`,
  userFederationMappers: `the subComponents of components.${FEDERATION_TYPE}`,
  social: "identityProviders",
  socialProviders: "identityProviders",
  updateProfileOnInitialSocialLogin: "the firstBrokerLoginFlowAlias of identityProviders",
  privateKey: KEY_PROVIDER,
  certificate: KEY_PROVIDER,
};

/** The import takes these, and does nothing with them. */
export const UNUSED_KEYS = [
  "publicKey",
  "codeSecret",
  "passwordCredentialGrantAllowed",
  "realmCacheEnabled",
  "userCacheEnabled",
];

/** Moves what they hold to today's keys. A warning tells where, since mistakes name the new place. */
export function takeOldKeys(given: JsonMap, report: Report): void {
  const rename = (record: JsonMap, path: string, oldKey: string, key: string): void => {
    if (!(oldKey in record)) return;
    const fate = record[key] ? `ignored beside ${key}, which has replaced it.` : `an old key, which is read as ${key}.`;
    if (!isEmpty(record[oldKey])) report.warn(path + oldKey, fate);
    record[key] ??= record[oldKey];
    delete record[oldKey];
  };
  takeAsClients(given, "applications", {}, report);
  takeAsClients(given, "oauthClients", { consentRequired: true, fullScopeAllowed: false }, report);
  rename(given, "", "applicationScopeMappings", "clientScopeMappings");
  rename(mapOf(given.roles), "roles.", "application", "client");
  for (const { record, path } of allRoles(given))
    rename(mapOf(record.composites), `${path}.composites.`, "application", "client");
  for (const { record, path } of listedIn(given.clients, "clients")) takeClientKeys(record, path, report);
}

/** Names the old keys that are not taken. */
export function skipOldKeys({ definition, stored, skipped, passOver }: DefinitionContext): void {
  const skip = (name: string, successor: string): void => {
    skipped.push({
      kind: "setting",
      name,
      reason: `this old key is not read. Its successor is ${successor}.`,
      path: name,
    });
  };
  for (const [key, successor] of Object.entries(SUCCESSORS)) {
    if (!definition[key] || isEmpty(definition[key])) continue;
    skip(key, successor);
    if (typeof definition[key] === "object") passOver(key);
  }
  const defaults = mapOf(mapOf(stored.rolesIn().get(stored.defaultRole)?.composites).client);
  // Beside `defaultRole`, the import ignores them too.
  for (const { record, path } of definition.defaultRole ? [] : listedIn(definition.clients, "clients"))
    if (textsIn(record.defaultRoles).some((name) => !textsIn(defaults[String(record.clientId)]).includes(name)))
      skip(`${path}.defaultRoles`, "composites.client of the default role, under roles.realm");
}

function takeAsClients(given: JsonMap, key: string, implied: JsonMap, report: Report): void {
  const [listed, clients] = [given[key] ?? [], given.clients ?? []];
  if (!Array.isArray(listed) || !Array.isArray(clients)) return;
  delete given[key];
  if (listed.length === 0) return;
  report.warn(key, `an old key. Its entries are read as clients[${clients.length}] and on, with name as clientId.`);
  const asClient = ({ name, ...client }: JsonMap): JsonMap => ({
    ...client,
    clientId: name ?? client.clientId,
    ...implied,
  });
  given.clients = [...clients, ...listed.map((one) => (isMap(one) ? asClient(one) : one))];
}

function takeClientKeys(client: JsonMap, path: string, report: Report): void {
  const { directGrantsOnly, claims, protocolMappers } = client;
  if (typeof directGrantsOnly === "boolean") {
    Object.assign(client, { standardFlowEnabled: !directGrantsOnly, directAccessGrantsEnabled: directGrantsOnly });
    delete client.directGrantsOnly;
  }
  if (claims && mapsIn(protocolMappers).length === 0)
    report.warn(`${path}.claims`, "this old key is not read. Its successor is protocolMappers.");
  delete client.claims;
}
