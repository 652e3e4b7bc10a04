import { planMapperGrants } from "../../lib/effects/holdings/planning.js";
import { warnOfDeletion, warnOfRename } from "../../lib/effects/warnings.js";
import type { ProtocolMapper } from "../../lib/keycloak/client-scopes.js";
import type { Client, ClientFields } from "../../lib/keycloak/clients.js";
import { isAdminRole, PROTECTION_ROLE } from "../../lib/parts/built-in-roles.js";
import { ownClientId, unlessLockedOut, warnOfLockout } from "../../lib/parts/own-client.js";
import { applyMapperChanges, describeMapper, planMappers } from "../../lib/parts/protocol-mappers.js";
import { checkProtocol } from "../../lib/parts/protocols.js";
import { warnOfOddFlags } from "../../lib/reconcile/fields.js";
import type { Plan } from "../../lib/reconcile/kind.js";
import { markRisks } from "../../lib/reconcile/risk-rules.js";
import { recordStep, type Step } from "../../lib/reconcile/step.js";
import { isEmpty, withoutEmpty } from "../../lib/util/collections.js";
import {
  checkAccountName,
  checkAuthorization,
  checkChangeable,
  checkDeletable,
  checkSessionLimits,
  warnOfSideEffects,
} from "./check.js";
import { effectiveFields } from "./declared.js";
import { FLAG_ATTRIBUTES, initialClient, table } from "./fields.js";
import { LOCKED_OUT, warnOfLockouts } from "./lockout.js";
import { planOverrides } from "./overrides.js";
import { markClientRisks } from "./risks/mark.js";
import { deletionRisks } from "./risks/rules.js";
import { type Current, planRoles } from "./roles.js";
import type { Context, Options } from "./schema.js";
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
import { checkTokenSettings } from "./tokens.js";
import { checkUrls } from "./urls.js";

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
    { protocol, keeps: (mapper) => isServiceAccountMapper(mapper, after, scopes) },
  );
  planMapperGrants(context, at, client?.protocolMappers, mappers);
  await table.warnOfUnoffered(context, before, changed);
  const roles = await planRoles(context, current, after);
  const isOwn = client !== undefined && client.clientId === (await ownClientId(context));

  // One request writes the fields, the overrides and the mappers.
  const write = async (): Promise<void> => {
    const authenticationFlowBindingOverrides = overrides.shown && (await overrides.resolve());
    const editMappers =
      mapperChanges.length > 0 ? (now: ProtocolMapper[]) => applyMapperChanges(now, mapperChanges) : undefined;
    // Once full scope is off, the task lacks the right to map its own admin roles. Their later steps do no harm.
    for (const { action, roles: added, run } of isOwn && changed.fullScopeAllowed === false ? roles.ofScope : [])
      if (action === "add" && added.every((role) => isAdminRole(role, options.realm))) await run(() => {});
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
  }
  if (client)
    steps.push(
      ...scopeSteps(context, { ...client, clientId }, heldScopes, scopes).map((step) => ({ ...step, updates })),
    );
  steps.push(...roles.ofScope, ...roles.ofAccount);

  let endState: ClientFields = {
    ...after,
    ...asFields(scopes),
    authenticationFlowBindingOverrides: overrides.ids,
    protocolMappers: mappers.length > 0 ? mappers : undefined,
  };
  const outcome = (): Outcome => ({ declared, before: client, after: endState });
  if (steps.length === 0) return { steps, outcome };

  checkChangeable(context, client, clientId);
  view.clients.planPresent(clientId, endState as Client);
  await markClientRisks(context, { before: client, after: endState, declared, overrides });
  const locksOut =
    isOwn &&
    (await warnOfLockouts(context, { before: client, after: endState as Client }, current.accountRoles, roles));
  if (client && changed.clientId) await warnOfRename(context, { ...at, name: client.clientId }, clientId);
  const readBack = async (): Promise<void> => {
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
  steps.push({ changes: [], run: locksOut ? unlessLockedOut(readBack) : readBack });
  return { steps, outcome };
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
function isServiceAccountMapper(
  { name, protocolMapper }: ProtocolMapper,
  client: ClientFields,
  scopes: Scopes,
): boolean {
  return (
    client.serviceAccountsEnabled === true &&
    !scopes.default.includes("service_account") &&
    protocolMapper === "oidc-usersessionmodel-note-mapper" &&
    ["Client ID", "Client Host", "Client IP Address"].includes(name)
  );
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
  if (clientId === (await ownClientId(context))) warnOfLockout(context, "state", clientId, LOCKED_OUT);
  markRisks(context, deletionRisks(client));
  const roles = (await view.roles(clientId).all()).filter(({ name }) => name !== PROTECTION_ROLE);
  await warnOfDeletion(context, { kind: "client", name: clientId, id: client.id });
  const { before } = table.difference(client, undefined);
  const difference = { before: { ...before, ...withoutEmpty({ roles: roles.map(({ name }) => name).sort() }) } };
  return {
    steps: [recordStep({ kind: "client", name: clientId }, clientId, difference, () => api.clients.remove(client))],
    outcome,
  };
}
