import { warnOfDeletion, warnOfRename } from "../../lib/effects/warnings.js";
import type { ProtocolMapper } from "../../lib/keycloak/client-scopes.js";
import type { Client, ClientFields } from "../../lib/keycloak/clients.js";
import type { Role } from "../../lib/keycloak/roles.js";
import { PROTECTION_ROLE } from "../../lib/parts/built-in-roles.js";
import { applyMapperChanges, describeMapper, planMappers } from "../../lib/parts/protocol-mappers.js";
import { checkProtocol } from "../../lib/parts/protocols.js";
import { roleSteps } from "../../lib/parts/role-lists.js";
import { warnOfOddFlags } from "../../lib/reconcile/fields.js";
import type { Plan } from "../../lib/reconcile/kind.js";
import { recordStep, type Step } from "../../lib/reconcile/step.js";
import { prunedKinds } from "../../lib/schema/common.js";
import { isEmpty, withoutEmpty } from "../../lib/util/collections.js";
import { checkAccountName, checkChangeable, checkDeletable, checkSessionLimits } from "./check.js";
import { FLAG_ATTRIBUTES, initialClient, table } from "./fields.js";
import { planOverrides } from "./overrides.js";
import { type Context, type Options, PRUNABLE } from "./schema.js";
import {
  asFields,
  keepAccountScopeOptional,
  plannedScopes,
  realmScopes,
  type Scopes,
  scopeOptions,
  scopeSteps,
  scopesOf,
} from "./scopes.js";
import { checkAuthorization, effectiveFields, warnOfOwnClient, warnOfSideEffects } from "./settle.js";
import { checkTokenSettings } from "./tokens.js";
import { checkUrls } from "./urls.js";

/** The roles are read only for a task that needs them. */
export interface Current {
  client?: Client;
  scopeMappings: Role[];
  accountRoles: Role[];
}

/** The records hold their secrets. */
export interface Outcome {
  declared: ClientFields;
  before?: Client;
  after?: ClientFields;
}

export async function planPresent(context: Context, declared: ClientFields, current: Current): Promise<Plan<Outcome>> {
  const { options, api, view, report } = context;
  const { client } = current;
  const before = client ?? initialClient(declared.protocol);
  const fields = effectiveFields(declared, client, report);
  const after = table.merge(before, fields);
  const changed = table.changes(before, after);
  const { clientId = "", protocol = "openid-connect" } = after;
  const at = { kind: "client", name: clientId };
  if (clientId === "")
    report.refuseAndStop("id", `no client has the id '${options.id}'. Give client_id to create one.`);
  if (client && changed.clientId && (await view.clients.find(clientId)))
    report.refuse("client_id", `another client is called '${clientId}'.`);
  if (client && options.authorization_settings)
    report.warn(
      "authorization_settings",
      "it counts only for a new client. Use the module client_authz to manage the model.",
    );
  if (!client && !isEmpty(options.authorization_settings) && !after.authorizationServicesEnabled)
    report.refuse("authorization_settings", "needs authorization_services_enabled: true.");
  checkAuthorization(before, after, report);
  checkUrls(before, after, report);
  warnOfOddFlags(report.within("attributes"), FLAG_ATTRIBUTES, declared.attributes, after.attributes);
  await checkProtocol(context, client ? changed.protocol : protocol);
  await checkAccountName(context, client, after);

  const heldScopes = client && !changed.protocol ? scopesOf(client) : await realmScopes(context, protocol);
  const scopes = await plannedScopes(context, heldScopes, { ...after, protocol }, !client);
  const overrides = await planOverrides(context, client?.authenticationFlowBindingOverrides);
  const { mappers, changed: mapperChanges } = await planMappers(
    context,
    client?.protocolMappers ?? [],
    options.protocol_mappers,
    { protocol, keeps: (mapper) => servesAccount(mapper, after, scopes) },
  );
  await table.warnOfUnoffered(context, before, changed);

  // One request writes the fields, the overrides and the mappers.
  const write = async (): Promise<void> => {
    const authenticationFlowBindingOverrides = overrides.shown && (await overrides.resolve());
    const editMappers =
      mapperChanges.length > 0 ? (now: ProtocolMapper[]) => applyMapperChanges(now, mapperChanges) : undefined;
    if (client)
      return api.clients.update(
        client,
        { ...table.edits(client, after), authenticationFlowBindingOverrides },
        editMappers,
      );
    const { id, authorization_settings: authorizationSettings } = options;
    const onlyAtCreation = withoutEmpty({ id, authorizationSettings });
    const { attributes } = table.merge({} as ClientFields, fields);
    await api.clients.create({
      ...fields,
      ...asFields(scopes),
      authenticationFlowBindingOverrides,
      protocolMappers: editMappers?.([]),
      ...onlyAtCreation,
      // Beside a root URL, the server turns no redirect URIs into a wildcard. The last step sets it instead.
      rootUrl: isEmpty(fields.redirectUris) ? undefined : fields.rootUrl,
      attributes,
      clientId,
      protocol,
    });
  };
  const steps: Step[] = [];
  const updates: Step["updates"] = [at];
  const changesRecord = !client || !isEmpty(changed) || overrides.shown !== undefined;
  if (changesRecord || mapperChanges.length > 0) {
    await checkSessionLimits(context, after);
    await checkTokenSettings(context, { ...after, protocol }, mappers);
    const own = table.difference(client, after, {
      base: before,
      declared: { protocol, publicClient: after.publicClient, ...declared },
    });
    const difference = {
      before: client && { ...own.before, ...overrides.shown?.before },
      after: { ...own.after, ...overrides.shown?.after, ...(!client && creationOptions(options, scopes, heldScopes)) },
    };
    const step = recordStep(at, client?.clientId, difference, write);
    const changes = [...(changesRecord ? step.changes : []), ...mapperChanges.map((one) => describeMapper(one, at))];
    steps.push({ ...step, updates, changes });
    if (client) await warnOfSideEffects(context, client, changed);
    if (client && changed.enabled === false) await warnOfOwnClient(context, client, "enabled");
  }
  if (client)
    steps.push(
      ...scopeSteps(context, { ...client, clientId }, heldScopes, scopes).map((step) => ({ ...step, updates })),
    );
  steps.push(...(await rolesSteps(context, current, after)));
  if (steps.length > 0) checkChangeable(context, client, clientId);

  let endState: ClientFields = {
    ...after,
    ...asFields(scopes),
    authenticationFlowBindingOverrides: overrides.ids,
    protocolMappers: mappers.length > 0 ? mappers : undefined,
  };
  if (steps.length > 0) view.clients.planPresent(clientId, endState as Client);
  if (client && changed.clientId) await warnOfRename(context, { ...at, name: client.clientId }, clientId);
  const finish = async (): Promise<void> => {
    const stored = await view.clients.get(clientId);
    // At creation the server overwrites some of what it is sent, such as an empty list of web origins.
    const overwritten = client ? {} : table.edits(stored, table.merge(stored, fields));
    if (!isEmpty(overwritten)) await api.clients.update(stored, overwritten);
    const isMoved = !client && (await keepAccountScopeOptional(context, stored, scopes));
    const corrected = isEmpty(overwritten) && !isMoved ? stored : ((await api.clients.find(clientId)) ?? stored);
    view.clients.remember(corrected);
    endState = corrected;
    table.warnOfIgnored(context, endState, fields);
  };
  if (steps.length > 0) steps.push({ changes: [], run: finish });
  return { steps, outcome: () => ({ declared, before: client, after: endState }) };
}

/** What only the diff of a new client has. Later, its scopes are changes of their own. */
function creationOptions(options: Options, scopes: Scopes, ofRealm: Scopes): object {
  return withoutEmpty({
    id: options.id,
    ...scopeOptions(scopes, ofRealm),
    ...(options.default_client_scopes && { default_client_scopes: scopes.default }),
    ...(options.optional_client_scopes && { optional_client_scopes: scopes.optional }),
    authorization_settings: options.authorization_settings,
  });
}

/** Keycloak 26.0 gives a service account's client these mappers. Later versions keep them in a scope. */
function servesAccount({ name, protocolMapper }: ProtocolMapper, client: ClientFields, scopes: Scopes): boolean {
  return (
    client.serviceAccountsEnabled === true &&
    !scopes.default.includes("service_account") &&
    protocolMapper === "oidc-usersessionmodel-note-mapper" &&
    ["Client ID", "Client Host", "Client IP Address"].includes(name)
  );
}

async function rolesSteps(
  context: Context,
  { client, scopeMappings, accountRoles }: Current,
  after: ClientFields,
): Promise<Step[]> {
  const { options, api, view, report } = context;
  const { clientId: owner = "" } = after;
  const pruned = prunedKinds(options.prune, PRUNABLE);
  const stored = async (): Promise<Client> => client ?? view.clients.get(owner);
  if (options.service_account_roles && !after.serviceAccountsEnabled)
    report.refuse("service_account_roles", "needs service_accounts_enabled: true.");
  if (options.scope_mappings && after.fullScopeAllowed)
    report.warn("scope_mappings", "they have no effect while full_scope_allowed is on.");
  if (options.scope_mappings || options.service_account_roles) await foreseeOwnRoles(context, client, after);
  const underNewId = (role: Role): Role =>
    role.client && role.client.id === client?.id ? { ...role, client: { ...role.client, clientId: owner } } : role;
  const ofScope = await roleSteps(context, {
    at: { kind: "client", name: owner },
    option: "scope_mappings",
    kind: "scope_mapping",
    declared: options.scope_mappings,
    held: scopeMappings.map(underNewId),
    prunes: () => pruned.includes("scope_mappings"),
    write: async (action, roles) => api.scopeMappingsOf("clients").change((await stored()).id, action, roles),
  });
  const ofAccount = await roleSteps(context, {
    at: { kind: "client", name: owner },
    option: "service_account_roles",
    kind: "service_account_role",
    declared: options.service_account_roles,
    held: accountRoles.map(underNewId),
    prunes: (role) => pruned.includes("service_account_roles") && !isGivenByServer(role),
    async write(action, roles) {
      const account = await api.users.serviceAccountOf(await stored());
      if (account) await api.roles[action === "add" ? "grant" : "revoke"](account, roles);
    },
  });
  return [...ofScope, ...ofAccount];
}

/** A task may name the client's own roles by the id that it is about to get. */
async function foreseeOwnRoles({ view }: Context, client: Client | undefined, after: ClientFields): Promise<void> {
  const { clientId = "", authorizationServicesEnabled } = after;
  const renamed = client && client.clientId !== clientId ? await view.roles(client.clientId).all() : [];
  const names = [
    ...renamed.map(({ name }) => name),
    ...(authorizationServicesEnabled && !client?.authorizationServicesEnabled ? [PROTECTION_ROLE] : []),
  ];
  view.clients.planPresent(clientId);
  for (const name of names) view.roles(clientId).planPresent(name);
}

/** Every account gets the realm's default role, and that of a client with authorization also `uma_protection`. */
export function isGivenByServer({ name, client }: Role): boolean {
  return client ? name === "uma_protection" : name.startsWith("default-roles-");
}

export async function planAbsent(
  context: Context,
  declared: ClientFields,
  { client }: Current,
): Promise<Plan<Outcome>> {
  const { options, api, view, report } = context;
  const outcome = (): Outcome => ({ declared, before: client });
  if (!client) return { steps: [], outcome };
  const { clientId } = client;
  checkDeletable(context, client);
  if ((declared.clientId ?? clientId) !== clientId)
    report.refuse("id", `this is the id of '${clientId}', so it is unclear which client to delete.`);
  if (options.scope_mappings || options.service_account_roles)
    report.warn("state", "absent deletes the whole client. To remove only some roles, give those state: absent.");
  await warnOfOwnClient(context, client, "state");
  const roles = (await view.roles(clientId).all()).filter(({ name }) => name !== PROTECTION_ROLE);
  await warnOfDeletion(context, { kind: "client", name: clientId, id: client.id });
  const { before } = table.difference(client, undefined);
  const difference = { before: { ...before, ...withoutEmpty({ roles: roles.map(({ name }) => name).sort() }) } };
  return {
    steps: [recordStep({ kind: "client", name: clientId }, clientId, difference, () => api.clients.remove(client))],
    outcome,
  };
}
