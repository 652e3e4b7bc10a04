import { planMapperGrants, planScopeGrants } from "../../lib/effects/holdings/planning.js";
import { warnOfDeletion, warnOfRename } from "../../lib/effects/warnings.js";
import type { ClientScope, ClientScopeFields, ScopeType } from "../../lib/keycloak/client-scopes.js";
import type { Role } from "../../lib/keycloak/roles.js";
import { DOT_SEGMENT_PROBLEM, isDotSegment } from "../../lib/keycloak/segments.js";
import {
  ownClientId,
  planScopeMappings,
  unlessLockedOut,
  warnOfLockout,
  whyAdminRolesAreLost,
} from "../../lib/parts/own-client.js";
import {
  checkMappers,
  describeMapper,
  isRename,
  type MapperChange,
  planMappers,
  rebased,
  toMapperOptions,
} from "../../lib/parts/protocol-mappers.js";
import { checkProtocol } from "../../lib/parts/protocols.js";
import { checkRoleLists, roleSteps, toRoleLists } from "../../lib/parts/role-lists.js";
import { changeOf } from "../../lib/reconcile/change.js";
import { warnOfOddFlags } from "../../lib/reconcile/fields.js";
import type { Context, Gathered, Kind, Plan } from "../../lib/reconcile/kind.js";
import { markRisks } from "../../lib/reconcile/risk-rules.js";
import { recordStep, type Step } from "../../lib/reconcile/step.js";
import { prunedKinds } from "../../lib/schema/common.js";
import { isEmpty, withoutEmpty } from "../../lib/util/collections.js";
import { deletionRisks, protocolRisks, renameRisks, updateRisks } from "./risks.js";
import { FLAG_ATTRIBUTES, type Options, PRUNABLE, table } from "./schema.js";

/** `type` and `roles` are read only for a task that needs them. */
export interface Current {
  scope?: ClientScope;
  type: ScopeType | "none";
  roles: Role[];
}

export interface Outcome {
  before?: ClientScope;
  after?: ClientScopeFields;
}

export interface Found extends Gathered {
  scope?: ClientScope;
}

const KIND = "client scope";
const blank = (): Current => ({ type: "none", roles: [] });

export const kind: Kind<Options, ClientScopeFields, Current, Outcome, Found> = {
  check(options, report) {
    const declared = table.declared(options);
    if (declared.name === undefined && !options.id) report.refuse("name", "required, unless id finds the scope.");
    if (isDotSegment(options.id)) report.refuse("id", DOT_SEGMENT_PROBLEM);
    checkMappers(options.protocol_mappers, report);
    checkRoleLists(options.scope_mappings, "scope_mappings", report);
    return declared;
  },

  async read({ options, api, view }, { name }) {
    const scopes = await view.clientScopes.all();
    const scope = scopes.find(({ id }) => id === options.id) ?? scopes.find((one) => one.name === name);
    if (!scope) return blank();
    const reads = (option: unknown): boolean =>
      options.state === "gathered" || (options.state === "present" && option !== undefined);
    const isIn = async (type: ScopeType): Promise<boolean> =>
      reads(options.type) && (await api.clientScopes.ofRealm(type)).some(({ id }) => id === scope.id);
    const [isDefault, isOptional, roles] = await Promise.all([
      isIn("default"),
      isIn("optional"),
      reads(options.scope_mappings) ? api.scopeMappingsOf("clientScopes").list(scope.id) : [],
    ]);
    return { scope, type: isDefault ? "default" : isOptional ? "optional" : "none", roles };
  },

  blank,

  plan: (context, declared, current) =>
    (context.options.state === "absent" ? planAbsent : planPresent)(context, declared, current),

  async gather({ options: { id } }, { name }, { scope, type, roles }) {
    if (!scope) return { gathered: { ...(name ? { name } : { id }), state: "absent" } };
    const parts = withoutEmpty({
      type: type === "none" ? undefined : type,
      protocol_mappers: toMapperOptions(scope.protocolMappers ?? [], scope.protocol ?? ""),
      scope_mappings: toRoleLists(roles),
    });
    return { scope, gathered: { ...table.gather(scope), ...parts } };
  },
};

async function planPresent(
  context: Context<Options>,
  declared: ClientScopeFields,
  { scope, type, roles }: Current,
): Promise<Plan<Outcome>> {
  const { options, api, view, report } = context;
  const before = scope ?? table.initial;
  const after = table.merge(before, declared);
  const { name = "", protocol = "" } = after;
  const changed = table.changes(before, after);
  const at = { kind: KIND, name };
  const pruned = prunedKinds(options.prune, PRUNABLE);
  await checkChanges(context, changed, scope);
  if (scope && changed.name) await warnOfRename(context, { ...at, name: scope.name }, name);
  warnOfOddFlags(report.within("attributes"), FLAG_ATTRIBUTES, declared.attributes, after.attributes);
  const exact = pruned.includes("protocol_mappers") || options.protocol_mappers_behavior === "exact";
  const { mappers, changed: mapperChanges } = await planMappers(
    context,
    scope?.protocolMappers ?? [],
    options.protocol_mappers,
    { protocol, keeps: () => !exact },
  );

  let endState: ClientScopeFields = { ...after, protocolMappers: mappers.length > 0 ? mappers : undefined };
  const stored = async (): Promise<ClientScope> => scope ?? view.clientScopes.get(name);
  const write = (): Promise<void> =>
    scope
      ? api.clientScopes.update(scope, table.edits(scope, after))
      : api.clientScopes.create({ ...withoutEmpty(after), id: options.id || undefined });
  const difference = table.difference(scope, after, { declared });
  // Any other type is a change of its own.
  const onlyAtCreation = withoutEmpty({ id: options.id, type: options.type === "none" ? "none" : undefined });
  if (!scope) difference.after = { ...difference.after, ...onlyAtCreation };
  const ofRoles = await roleSteps(context, {
    at,
    option: "scope_mappings",
    kind: "scope_mapping",
    declared: options.scope_mappings,
    held: roles,
    prunes: () => pruned.includes("scope_mappings"),
    write: async (action, some) => api.scopeMappingsOf("clientScopes").change((await stored()).id, action, some),
  });
  planMapperGrants(context, at, scope?.protocolMappers, mappers);
  planScopeGrants(context, at, !scope, roles, ofRoles);
  const steps: Step[] = [
    ...(isEmpty(changed) ? [] : [recordStep(at, scope?.name, difference, write)]),
    ...mapperChanges.map((one) => ({
      changes: [describeMapper(one, at)],
      run: async () => writeMapper(context, await stored(), one),
    })),
    ...ofRoles,
  ];
  // Last, so that no new client gets the scope before it is whole.
  const wantedType = options.type ?? type;
  if (wantedType !== type) {
    const types = { before: scope && { type }, after: { type: wantedType } };
    const change = changeOf(at, types, { action: "update", kind: "type" });
    const run: Step["run"] = async (wrote) => {
      if (type !== "none") await api.clientScopes.removeFromRealm(await stored()).then(() => wrote(change));
      if (wantedType !== "none") await api.clientScopes.addToRealm(await stored(), wantedType);
    };
    steps.push({ changes: [change], run });
  }
  const readBack = async (): Promise<void> => {
    endState = (await api.clientScopes.list()).find((one) => one.name === name) ?? endState;
  };
  if (steps.length > 0) {
    if (scope) markRisks(context, updateRisks(scope, endState));
    view.clientScopes.planPresent(name, endState as ClientScope);
    planScopeMappings(context, "clientScopes", scope?.name ?? name, ofRoles);
    const locksOut = scope && !changed.name && (await warnOfLostAdminRoles(context, scope));
    steps.push({ changes: [], run: locksOut ? unlessLockedOut(readBack) : readBack });
  }
  return { steps, outcome: () => ({ before: scope, after: endState }) };
}

/** Call once the view knows what becomes of the scope. Tells whether it warned. */
async function warnOfLostAdminRoles(context: Context, { name }: ClientScope): Promise<boolean> {
  const { clients } = context.view;
  const clientId = await ownClientId(context);
  if (!clientId) return false;
  const [before, after] = await Promise.all([clients.find(clientId), clients.afterRun(clientId)]);
  const reason =
    before && after?.defaultClientScopes?.includes(name) && (await whyAdminRolesAreLost(context, before, after));
  if (reason) warnOfLockout(context, "", clientId, reason);
  return Boolean(reason);
}

async function writeMapper({ api }: Context, scope: ClientScope, change: MapperChange): Promise<void> {
  const { before, after } = change;
  if (!after) return before && api.clientScopes.removeMapper(scope, before);
  if (!before) return api.clientScopes.addMapper(scope, after);
  const mapper = rebased(before, after, (await api.clientScopes.get(scope)).protocolMappers);
  await api.clientScopes.updateMapper(scope, mapper);
  if (!isRename(change)) return;
  // The server cannot rename a mapper. The update has shown that it will take this one back.
  await api.clientScopes.removeMapper(scope, before);
  await api.clientScopes.addMapper(scope, mapper);
}

async function checkChanges(
  context: Context<Options>,
  { name, protocol }: ClientScopeFields,
  scope?: ClientScope,
): Promise<void> {
  const { options, view, report } = context;
  if (!scope && !name)
    report.refuseAndStop("id", `no client scope has the id '${options.id}'. Give name to create one.`);
  if (name && /[^!#-[\]-~]/.test(name))
    report.refuse("name", "the server takes only ASCII here, without spaces, quotes or backslashes.");
  if (scope && name && (await view.clientScopes.find(name)))
    report.refuse("name", `another client scope is called '${name}'.`);
  if (protocol === "wsfed" || protocol === "docker-v2")
    report.refuse("protocol", `the server has no client scopes for ${protocol}.`);
  else await checkProtocol(context, protocol);
  if (!scope || !(name || protocol)) return;
  const [inUse, after] = [await clientsWith(context, scope.name), { ...scope, name: name ?? scope.name }];
  if (name) markRisks(context, renameRisks(scope, after, inUse));
  if (protocol) markRisks(context, protocolRisks(after, inUse));
  if (protocol && inUse) report.warn("protocol", `changing it takes the scope from the clients ${inUse}.`);
}

async function clientsWith({ view }: Context, scopeName: string): Promise<string> {
  const users = (await view.clients.all()).filter(({ defaultClientScopes = [], optionalClientScopes = [] }) =>
    [...defaultClientScopes, ...optionalClientScopes].includes(scopeName),
  );
  return users.map(({ clientId }) => `'${clientId}'`).join(", ");
}

async function planAbsent(
  context: Context<Options>,
  declared: ClientScopeFields,
  { scope }: Current,
): Promise<Plan<Outcome>> {
  const { options, api, report } = context;
  if (!scope) return { steps: [], outcome: () => ({}) };
  const { name } = scope;
  if (declared.name !== undefined && declared.name !== name)
    report.refuse("id", `this is the id of '${name}', so it is unclear which scope to delete.`);
  if (options.protocol_mappers || options.scope_mappings)
    report.warn(
      "state",
      "absent deletes the whole scope. To remove only some mappers or roles, use prune, or state: absent on a role.",
    );
  const risks = deletionRisks(scope, context.view.isJustCreated ? "" : await clientsWith(context, name));
  markRisks(context, risks);
  for (const { reason } of risks) report.warn("", reason);
  await warnOfDeletion(context, { kind: KIND, name, id: scope.id });
  context.view.clientScopes.planAbsent(name);
  await warnOfLostAdminRoles(context, scope);
  const step = recordStep({ kind: KIND, name }, name, table.difference(scope, undefined), () =>
    api.clientScopes.remove(scope),
  );
  return { steps: [step], outcome: () => ({ before: scope }) };
}
