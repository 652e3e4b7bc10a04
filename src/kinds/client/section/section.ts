// Clients and client scopes, with the roles and authorization that an export lists beside them.

import type { Part } from "../../../lib/export/entry.js";
import { entriesIn, type Loose, mapOf, mapsIn, mapValues, textsIn, without } from "../../../lib/export/records.js";
import { type HeldRoles, type Holder, scopeMappingsIn } from "../../../lib/export/scope-mappings.js";
import type { Scene } from "../../../lib/export/section.js";
import type { ClientScope } from "../../../lib/keycloak/client-scopes.js";
import type { Client } from "../../../lib/keycloak/clients.js";
import type { Role } from "../../../lib/keycloak/roles.js";
import { isMask } from "../../../lib/reconcile/masked.js";
import { indexBy, withoutUndefined } from "../../../lib/util/collections.js";
import { isMap } from "../../../lib/util/json.js";
import { withHolders } from "../../../modules/realm_config/parts/holders.js";

/** The server works these out. */
const COMPUTED = ["id", "access", "origin"];
/** The server's import leaves these off or empty, where the module `client` would fill them in. */
const AS_IMPORTED = { publicClient: false, directAccessGrantsEnabled: false, redirectUris: [], adminUrl: "" };

export function scopeParts(scene: Scene): Part<"clientscope">[] {
  const { definition, stored } = scene;
  const mappings = scopeMappingsIn(definition).clientScope;
  const entries = withHolders(
    entriesIn(definition.clientScopes, "clientScopes"),
    "name",
    mappings,
    stored.scopes,
    scene,
  );
  return entries.map(({ record, path }) => {
    const name = String(record.name);
    const { scope_mappings, held } = mappingsOf("clientScope", name, mappings.get(name), scene);
    return {
      module: "clientscope",
      path,
      record: without(record, ...COMPUTED),
      options: { scope_mappings, prune: true },
      paths: mappings.get(name)?.paths,
      read: () => ({ scope: stored.scopes.get(name) as ClientScope | undefined, type: "none", roles: held }),
    };
  });
}

export async function clientParts(scene: Scene): Promise<Part<"client">[]> {
  const { context, definition, stored } = scene;
  const mappings = scopeMappingsIn(definition).client;
  const accounts = indexBy(
    entriesIn(definition.users, "users").filter(({ record }) => isManagedAccount(record)),
    ({ record }) => String(record.serviceAccountClientId),
  );
  const listed = entriesIn(definition.clients, "clients");
  const entries = withHolders(
    listed,
    "clientId",
    new Map<string, { path: string }>([...accounts, ...mappings]),
    stored.clients,
    scene,
  );
  // The export masks secrets, but the list of clients has them.
  const needsList = listed.some(({ record }) => needsUnmasked(record, stored.clients.get(String(record.clientId))));
  const unmasked = indexBy(needsList ? await context.view.clients.all() : [], ({ clientId }) => clientId);

  return entries.map(({ record, path }) => {
    const clientId = String(record.clientId);
    const client = unmasked.get(clientId) ?? (stored.clients.get(clientId) as Client | undefined);
    const { scope_mappings, held } = mappingsOf("client", clientId, mappings.get(clientId), scene);
    const account = accounts.get(clientId);
    const { service_account_roles, accountRoles } = accountRolesOf(clientId, account?.record, scene);
    const prune = ["scope_mappings", ...(clientId === scene.own?.clientId ? [] : ["service_account_roles"])];
    return {
      module: "client",
      path,
      record: { ...(!client && AS_IMPORTED), ...clientRecord(record, scene) },
      options: { scope_mappings, service_account_roles, prune, client_scopes_behavior: "idempotent" },
      paths: {
        ...mappings.get(clientId)?.paths,
        ...(account && { service_account_roles: account.path }),
        "authentication_flow_binding_overrides.browser_name": `${path}.authenticationFlowBindingOverrides.browser`,
        "authentication_flow_binding_overrides.direct_grant_name": `${path}.authenticationFlowBindingOverrides.direct_grant`,
      },
      read: () => ({ client, scopeMappings: held, accountRoles }),
    };
  });
}

export function authorizationParts({ definition }: Scene): Part<"client_authz">[] {
  return entriesIn(definition.clients, "clients")
    .filter(({ record }) => hasModel(record))
    .map(({ record: { clientId, authorizationSettings }, path }) => ({
      module: "client_authz",
      path,
      record: { clientId, authorizationSettings },
      options: {
        prune: ["scopes", "resources", "policies", "permissions"].filter((kind) =>
          listsKind(authorizationSettings, kind),
        ),
      },
    }));
}

/** The server makes a service account for its admin permissions too. */
export function isManagedAccount({ serviceAccountClientId: clientId }: Loose): boolean {
  return Boolean(clientId) && clientId !== "realm-management" && clientId !== "admin-permissions";
}

/** An export's `policies` holds the permissions too. */
function listsKind(settings: unknown, kind: string): boolean {
  return Array.isArray(mapOf(settings)[kind === "permissions" ? "policies" : kind]);
}

function hasModel({ authorizationSettings, authorizationServicesEnabled }: Loose): boolean {
  return Boolean(authorizationSettings) && authorizationServicesEnabled !== false;
}

function clientRecord(record: Loose, scene: Scene): Loose {
  const { authenticationFlowBindingOverrides: overrides, attributes } = record;
  const own = without(record, ...COMPUTED, "authorizationSettings");
  if (isMap(attributes))
    own.attributes = withoutUndefined(mapValues(attributes, (text) => (isMask(String(text)) ? undefined : text)));
  if (isMap(overrides))
    own.authenticationFlowBindingOverrides = {
      ...without(overrides, "browser", "direct_grant"),
      ...withoutUndefined({
        browser_name: flowAlias(overrides.browser, scene),
        direct_grant_name: flowAlias(overrides.direct_grant, scene),
      }),
    };
  if (!hasModel(record)) return own;
  // client_authz turns authorization on, and clears what older servers then add. The module `client` refuses it where it cannot be.
  const isImpossible = own.publicClient === true || own.bearerOnly === true || own.serviceAccountsEnabled === false;
  return {
    ...own,
    serviceAccountsEnabled: own.serviceAccountsEnabled ?? true,
    authorizationServicesEnabled: isImpossible || null,
  };
}

/** An export has the flow's id. A gathered definition has its alias. */
export function flowAlias(idOrAlias: unknown, { definition, stored }: Pick<Scene, "definition" | "stored">): unknown {
  if (!idOrAlias) return undefined;
  const flows = [definition, stored.record].flatMap(({ authenticationFlows }) => mapsIn(authenticationFlows));
  return flows.find(({ id }) => id === idOrAlias)?.alias ?? idOrAlias;
}

/** An update sends all attributes back, so a mask among them would be stored. */
function needsUnmasked({ secret }: Loose, stored: Loose = {}): boolean {
  const hasMask = (...values: unknown[]): boolean => values.some((value) => isMask(String(value)));
  return (
    (Boolean(secret) && !hasMask(secret) && hasMask(stored.secret)) ||
    hasMask(...Object.values(mapOf(stored.attributes)))
  );
}

/** A given list is exact, so `held` has only the roles that such a list covers. A server's export leaves out empty lists. */
function mappingsOf(
  holder: Holder,
  name: string,
  given: HeldRoles | undefined,
  { definition, stored }: Scene,
): { scope_mappings?: Loose; held: Role[] } {
  const isWhole = "keycloakVersion" in definition && "scopeMappings" in definition;
  const isCovered = ({ client }: Role): boolean =>
    isWhole || (client ? given?.clientRoles[client.clientId] : given?.realmRoles) !== undefined;
  const held = stored.scopeMappingsOf(holder, name).filter(isCovered);
  if (!given && held.length === 0) return { held };
  return { scope_mappings: { realmRoles: given?.realmRoles, clientRoles: given?.clientRoles }, held };
}

function accountRolesOf(
  clientId: string,
  account: Loose | undefined,
  { stored, own }: Scene,
): { service_account_roles?: Loose; accountRoles: Role[] } {
  const { realmRoles, clientRoles } = account ?? {};
  if (!realmRoles && !clientRoles) return { accountRoles: [] };
  const held = stored.rolesOf(stored.accounts.get(clientId) ?? { realmRoles: [stored.defaultRole] });
  const dropsDefault =
    Array.isArray(realmRoles) && !realmRoles.includes(stored.defaultRole) && clientId !== own?.clientId;
  // The server grants this role as it turns authorization on.
  const withoutProtection = (names: unknown, owner: string): unknown =>
    owner === clientId && Array.isArray(names) ? textsIn(names).filter((name) => name !== "uma_protection") : names;
  return {
    service_account_roles: {
      realmRoles: dropsDefault ? [...realmRoles, { name: stored.defaultRole, state: "absent" }] : realmRoles,
      clientRoles: isMap(clientRoles) ? mapValues(clientRoles, withoutProtection) : clientRoles,
    },
    accountRoles: held.filter(({ client }) => (client ? clientRoles : realmRoles)),
  };
}
