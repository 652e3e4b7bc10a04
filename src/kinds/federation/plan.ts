import { isDeepStrictEqual } from "node:util";
import { hasStatus } from "../../lib/connection/errors.js";
import { FEDERATION_TYPE } from "../../lib/keycloak/components.js";
import { fromServer, type PlainComponent, toServer, viewOf } from "../../lib/parts/component.js";
import type { Draft } from "../../lib/parts/component-secrets.js";
import { type Config, mergeConfig } from "../../lib/parts/provider-mappers.js";
import { type Address, type Change, changeOf } from "../../lib/reconcile/change.js";
import { guessedStep } from "../../lib/reconcile/incomplete.js";
import type { Context, Plan } from "../../lib/reconcile/kind.js";
import { markRisks } from "../../lib/reconcile/risk-rules.js";
import type { Step } from "../../lib/reconcile/step.js";
import { isMask } from "../../lib/util/masks.js";
import { checkConfig, warnOfMissingPassword } from "./check.js";
import { settle } from "./component.js";
import { warnOfDeletedUsers, warnOfKerberosSteps, warnOfLostUsers, warnOfMappers } from "./consequences.js";
import { defaultMappers, defaultPrincipalAttribute, PRINCIPAL_KEY } from "./default-mappers.js";
import { comparePasswords, requireConnection, type SyncCounts, sync, whyNoSync } from "./directory.js";
import { creationDefaults, inServersSpelling, PASSWORD_KEY } from "./keys.js";
import { type Declared, inOrder, planMappers } from "./mappers.js";
import { providerRisks } from "./risks.js";
import type { Options } from "./schema.js";

export interface Wanted {
  config: Config;
  mappers?: Declared[];
}

export interface Current {
  provider?: PlainComponent;
  mappers: PlainComponent[];
}

export type Federation = Required<Current>;

/** Secrets are masked in it. */
export interface Outcome {
  declared?: Federation;
  before?: Federation;
  after?: Federation;
  synced?: SyncCounts;
}

export const KIND = "user federation";

export function federationOf({ provider, mappers }: Current): Federation | undefined {
  return provider && { provider, mappers };
}

export async function planPresent(context: Context<Options>, wanted: Wanted, current: Current): Promise<Plan<Outcome>> {
  const { options, api, report } = context;
  const { provider: before } = current;
  const merged = mergeProvider(context, wanted, before);
  const name = merged?.name ?? options.name ?? String(options.id);
  const at = { kind: KIND, name };
  if (!merged) return { steps: [guessedStep(at, "present")], outcome: () => ({}) };
  const compareSecrets: Draft["compareSecrets"] = before && ((same) => comparePasswords(context, before, same));
  const draft = { owner: name, before, merged, given: wanted.config, compareSecrets };
  const { after, shown, difference, unverified } = await settle(context, draft, report);
  if (difference) {
    checkConfig(after, report);
    if (!isMask(String(wanted.config[PASSWORD_KEY]))) warnOfMissingPassword(before, after, report);
    warnOfKerberosSteps(before, after, report);
    markRisks(context, providerRisks(at, before?.config, after.config));
    if (before) await warnOfLostUsers(context, before, after);
  }

  const base = before
    ? followUsername(at, before, after, current.mappers)
    : { mappers: defaultMappers(after), sideEffects: [] };
  const ofMappers = await planMappers(context, { provider: after, at, isNew: !before }, base.mappers, wanted.mappers);
  const mappers = [...ofMappers.listed, ...ofMappers.kept];
  const steps = [...ofMappers.steps];
  if (difference) {
    const defaults = before ? {} : { default_mappers: inOrder(ofMappers.kept).map((one) => one.name) };
    const change = changeOf(at, { before: difference.before, after: { ...difference.after, ...defaults } });
    const run: Step["run"] = async (wrote) => {
      if (before) return api.components.update(toServer(before), toServer(after));
      after.id = await create(context, after);
      wrote(change);
      if (after.type === "ldap" && !after.config[PRINCIPAL_KEY])
        await api.components.update(
          toServer(after),
          toServer({ ...after, config: { ...after.config, [PRINCIPAL_KEY]: "" } }),
        );
      await ofMappers.afterCreation();
    };
    steps.unshift({ changes: [change, ...base.sideEffects], run });
  }

  const syncs = isSyncDue(context, after, steps.length > 0);
  warnOfMappers(context, federationOf(current), { provider: after, mappers }, syncs);
  if (options.test_connection || syncs) await requireConnection(context, before, after);
  let synced: SyncCounts | undefined;
  if (syncs) {
    const run = async (): Promise<void> => {
      synced = await sync(context, after);
    };
    const difference = { before: before && {}, after: { sync: "imports all users of the directory" } };
    steps.push({ changes: [changeOf(at, difference, { action: "sync", kind: "users" })], run });
  }

  let end: Current = { provider: shown, mappers };
  const readBack = async (): Promise<void> => {
    end = await readAgain(context, { ...shown, id: after.id });
  };
  if (steps.length > 0) steps.push({ changes: [], run: readBack });
  const givenConfig = Object.fromEntries(Object.entries(shown.config).filter(([key]) => key in wanted.config));
  const declared = { provider: { ...shown, config: givenConfig }, mappers: ofMappers.listed };
  return {
    steps,
    unverified: [...unverified, ...ofMappers.unverified],
    outcome: () => ({ declared, before: federationOf(current), after: federationOf(end), synced }),
  };
}

export async function planDeletion(context: Context<Options>, { provider, mappers }: Federation): Promise<Step> {
  const { options, api, report } = context;
  const { name } = provider;
  if (options.name !== undefined && options.name !== name)
    report.refuse("id", `this is the id of '${name}', so it is unclear which provider to delete.`);
  if (options.mappers) report.warn("state", "absent deletes the whole provider. To remove a mapper, list the others.");
  warnOfKerberosSteps(provider, undefined, report);
  await warnOfDeletedUsers(context, provider);
  context.view.federationMappers.set(String(provider.id), []);
  const before = { ...viewOf(provider), mappers: inOrder(mappers).map((one) => one.name) };
  return {
    changes: [changeOf({ kind: KIND, name }, { before })],
    run: () => api.components.remove(toServer(provider)),
  };
}

/** Applies the task to the stored provider. Undefined where the task says too little to create it. */
function mergeProvider(
  { options, report }: Context<Options>,
  wanted: Wanted,
  before?: PlainComponent,
): PlainComponent | undefined {
  const name = options.name ?? before?.name;
  const type = before?.type ?? options.provider_id;
  if (!name)
    return void report.missing("id", `no user federation has the id '${options.id}'. Give name to create one.`);
  if (!type) return void report.missing("provider_id", `required, since '${name}' is a new provider.`);
  if (type !== (options.provider_id ?? type))
    report.refuse(
      "provider_id",
      `the provider is of type '${type}', and its users and mappers fit no other. Deleting it and creating another would delete its users.`,
    );
  if (wanted.mappers?.length && (type === "kerberos" || type === "sssd"))
    report.refuse("mappers", `a provider of type '${type}' has none.`);

  const given = inServersSpelling(type, wanted.config, before?.config ?? {}, report);
  if (before) return { ...before, name, config: mergeConfig(before.config, given) };
  const values = Object.values(options.config ?? {});
  const isExport = values.filter(Array.isArray).length > values.length / 2;
  const initial = {
    ...((options.config_defaults ?? !isExport) && creationDefaults(given)),
    ...(type === "ldap" && { [PRINCIPAL_KEY]: defaultPrincipalAttribute(given) }),
  };
  return {
    id: options.id || undefined,
    name,
    type,
    providerType: FEDERATION_TYPE,
    config: mergeConfig(initial, given),
  };
}

/** The server copies a new usernameLDAPAttribute into the mapper `username`. Gives the mappers after that. */
function followUsername(
  owner: Address,
  before: PlainComponent,
  after: PlainComponent,
  stored: PlainComponent[],
): { mappers: PlainComponent[]; sideEffects: Change[] } {
  const attribute = after.config.usernameLDAPAttribute;
  const old = stored.find(({ name }) => name === "username");
  if (!old || !attribute || attribute === before.config.usernameLDAPAttribute)
    return { mappers: stored, sideEffects: [] };
  const followed = { ...old, config: { ...old.config, "ldap.attribute": attribute } };
  const change = changeOf({ kind: "mapper", name: old.name, owner }, { before: viewOf(old), after: viewOf(followed) });
  return {
    mappers: stored.map((one) => (one === old ? followed : one)),
    sideEffects: [{ ...change, isSideEffect: true }],
  };
}

function isSyncDue({ options, report }: Context<Options>, provider: PlainComponent, changes: boolean): boolean {
  if (options.sync !== "always" && !(options.sync === "on_change" && changes)) return false;
  const obstacle = whyNoSync(provider);
  if (obstacle) report.warn("sync", `left out, since ${obstacle}.`);
  return !obstacle;
}

/** Ids are unique on the whole server, and an export's id may still be in use in the realm that it came from. */
async function create({ api, report }: Context, provider: PlainComponent): Promise<string> {
  try {
    return await api.federations.create(toServer(provider));
  } catch (error) {
    if (!provider.id || !hasStatus(error, 409)) throw error;
    report.warn("id", "this id is in use elsewhere on the server, so the provider got another.");
    return api.federations.create(toServer({ ...provider, id: undefined }));
  }
}

async function readAgain({ api, report }: Context, expected: PlainComponent): Promise<Current> {
  const [providers, mappers] = await Promise.all([api.federations.list(), api.federations.mappers(toServer(expected))]);
  const provider = providers.map(fromServer).find(({ id }) => id === expected.id);
  for (const [key, value] of Object.entries(expected.config))
    if (!isDeepStrictEqual(provider?.config[key], value))
      report.warn(`config.${key}`, "the server did not store this as it was given, so the next run will try again.");
  return { provider, mappers: mappers.map(fromServer) };
}
