import { warnOfDeletion } from "../../lib/effects/warnings.js";
import type { IdentityProvider, IdentityProviderMapper } from "../../lib/keycloak/identity-providers.js";
import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import { warnOfOddFlags } from "../../lib/reconcile/fields.js";
import { guessedStep } from "../../lib/reconcile/incomplete.js";
import type { Context, Gathered, Kind, Plan } from "../../lib/reconcile/kind.js";
import { settleMasked } from "../../lib/reconcile/masked.js";
import type { RealmView } from "../../lib/reconcile/realm-view.js";
import { asWarning, markRisks } from "../../lib/reconcile/risk-rules.js";
import { secretPaths } from "../../lib/reconcile/secret-keys.js";
import { recordStep } from "../../lib/reconcile/step.js";
import { toBoolean } from "../../lib/schema/coerce.js";
import { isEmpty, sortedBy, withoutEmpty } from "../../lib/util/collections.js";
import { isVaultReference } from "../../lib/util/masks.js";
import { patchBetween } from "../../lib/util/patch.js";
import { checkConfig, checkProvider, isWebAddress, warnOfMissingSecret } from "./check.js";
import { discover, ENDPOINT_KEYS } from "./discovery.js";
import { checkIssuer } from "./issuers.js";
import { checkDeclaredMappers, planMappers, toMapperOptions } from "./mappers.js";
import { checkDomain, hidesEnabled, settleEnabled, warnOfLostProvider } from "./organization.js";
import { deletionRisks, lostLinks, markProviderRisks } from "./risks.js";
import { type Fields, FLAG_KEYS, type Options, SECRET_KEY, table } from "./schema.js";

interface Wanted {
  fields: Fields;
  fromUrl?: string;
}

interface Current {
  provider?: IdentityProvider;
  mappers: IdentityProviderMapper[];
}

export type ProviderWithMappers = Fields & { alias: string; mappers?: IdentityProviderMapper[] };

interface Outcome {
  declared?: ProviderWithMappers;
  before?: ProviderWithMappers;
  after?: ProviderWithMappers;
}

export const KIND = "identity provider";
const blank = (): Current => ({ mappers: [] });
const lastReads = new WeakMap<RealmView, Promise<Current>>();

export const kind: Kind<Options, Wanted, Current, Outcome, Gathered & { stored?: ProviderWithMappers }> = {
  check(options, report) {
    const { config: { fromUrl, hideOnLoginPage, ...config } = {}, ...fields } = table.declared(options);
    if (fromUrl && !isWebAddress(fromUrl))
      report.refuse("config.fromUrl", "must be an address that starts with https:// or http://.");
    for (const key of fromUrl ? ENDPOINT_KEYS.filter((one) => config[one]) : [])
      report.refuse(`config.${key}`, "fromUrl fills this in. Give one of the two.");
    checkDeclaredMappers(options, report);
    // The server moves this older key out of the config.
    if (hideOnLoginPage) fields.hideOnLogin = toBoolean(hideOnLoginPage) === true;
    return { fields: { ...fields, ...withoutEmpty({ config }) }, fromUrl };
  },

  // A definition reads several providers at a time. They are handed on in its order, which `checkIssuer` relies on.
  read(context) {
    const inOrder = Promise.all([read(context), lastReads.get(context.view)]).then(([current]) => current);
    lastReads.set(context.view, inOrder);
    return inOrder;
  },

  blank,

  plan: (context, wanted, current) =>
    context.options.state === "absent" ? planAbsent(context, current) : planPresent(context, wanted, current),

  async gather(context, _wanted, current) {
    const { alias } = context.options;
    const { provider, mappers } = current;
    if (!provider) return { gathered: { alias, state: "absent" } };
    const { config, ...fields } = table.gather(
      (await hidesEnabled(context, provider)) ? { ...provider, enabled: true } : provider,
    );
    const secret: string = provider.config?.[SECRET_KEY] ?? "";
    const parts = withoutEmpty({
      config: { ...(config as object), ...(isVaultReference(secret) && { [SECRET_KEY]: secret }) },
      mappers: toMapperOptions(mappers),
    });
    const stored = withMappers(current);
    const ofMappers = stored?.mappers?.flatMap(({ config }, index) => secretPaths(`mappers[${index}].config`, config));
    const secrets = [...secretPaths("config", provider.config), ...(ofMappers ?? [])];
    return { stored, gathered: { alias, ...fields, ...parts }, secrets };
  },
};

async function read({ options: { alias }, api, view }: Context<Options>): Promise<Current> {
  const provider = await view.identityProviders.find(alias);
  return provider ? { provider, mappers: await api.identityProviders.mappers(alias) } : blank();
}

async function planPresent(
  context: Context<Options>,
  { fields, fromUrl }: Wanted,
  current: Current,
): Promise<Plan<Outcome>> {
  const { options, api, view, report } = context;
  const { alias } = options;
  const { provider } = current;
  const at = { kind: KIND, name: alias };
  const held = provider ?? { ...table.initial, alias };
  const providerId = provider?.providerId ?? fields.providerId;
  if (!providerId) {
    report.missing("provider_id", `required, since '${alias}' is a new provider.`);
    return { steps: [guessedStep(at, "present")], outcome: () => ({}) };
  }
  const fetchConfig = async (): Promise<Fields["config"]> =>
    fromUrl ? discover(api, providerId, fromUrl, report) : {};
  const discovered = view.isOnServer || !fromUrl ? await fetchConfig() : undefined;

  const declared = { ...fields, config: { ...discovered, ...fields.config } };
  const merged = table.merge(held, declared);
  const isHidden = await hidesEnabled(context, provider);
  const secret = settleMasked(
    {
      option: "config",
      owner: `${options.realm}/${alias}`,
      secretKeys: [SECRET_KEY],
      stored: held.config ?? {},
      merged: merged.config ?? {},
    },
    (config) => hasChangesBesideEnabled(held, { ...merged, config }) || (!isHidden && held.enabled !== merged.enabled),
    options,
    report,
  );
  const after = { ...merged, config: secret.map };
  const enabled = await settleEnabled(
    context,
    { enabled: provider?.enabled, isHidden },
    fields.enabled,
    hasChangesBesideEnabled(held, after),
  );
  const before = { ...held, enabled: enabled.before ?? held.enabled };
  const changed = table.changes(before, after);
  if (!isEmpty(changed)) {
    // A definition plans several providers at a time, so this one is recorded before it looks at the others.
    const earlier = view.identityProviders.toBeWritten.map((one) => one.alias);
    view.identityProviders.planPresent(alias, after);
    await checkIssuer(context, after, earlier);
  }
  warnOfOddFlags(report.within("config"), FLAG_KEYS, fields.config, after.config);
  await warnOfMissingSecret(context, provider, after);
  await checkDomain(context, after, !isEmpty(changed));
  await checkProvider(context, provider, changed);
  await table.warnOfUnoffered(context, before, changed);
  if (!provider || changed.config) await checkConfig(context, before, after, discovered !== undefined);
  // One that only reads as disabled returns with its organization, and is judged as it will be then.
  const assumed = isHidden && fields.enabled === undefined ? { enabled: true } : {};
  if (!isEmpty(changed))
    await markProviderRisks(context, at, provider && { ...provider, ...assumed }, { ...after, ...assumed });

  const write = async (): Promise<void> => {
    if (provider) return api.identityProviders.update(provider, { ...patchBetween(provider, after), ...enabled.patch });
    // The server reads `fromUrl` only for a realm that exists, and an earlier step has now created it.
    const config = { ...(discovered ?? (await fetchConfig())), ...after.config };
    report.stopIfRefused();
    return api.identityProviders.create({ ...withoutEmpty(after), alias, config });
  };
  const difference = table.difference(provider && before, after, { declared, notes: secret.notes });
  const { steps, mappers } = await planMappers(context, at, providerId, current.mappers);
  if (!isEmpty(changed)) steps.unshift(recordStep(at, provider?.alias, difference, write));

  let end: Current = { provider: after, mappers };
  const readBack = async (): Promise<void> => {
    const [stored, mappers] = await Promise.all([
      api.identityProviders.find(alias),
      api.identityProviders.mappers(alias),
    ]);
    // An organization can hide the flag.
    if (stored)
      table.warnOfIgnored(context, stored, stored.organizationId ? { ...declared, enabled: undefined } : declared);
    end = { provider: stored, mappers };
  };
  if (steps.length > 0) {
    view.identityProviders.planPresent(alias, after);
    steps.push({ changes: [], run: readBack });
  }
  return {
    steps,
    unverified: [
      ...secret.unverified,
      ...(view.isOnServer && !discovered ? ["config.fromUrl"] : []),
      ...(enabled.isUnverified ? ["enabled"] : []),
    ],
    outcome: () => ({
      declared: { alias, ...declared, ...(options.mappers && { mappers }) },
      before: withMappers(current),
      after: withMappers(end),
    }),
  };
}

async function planAbsent(context: Context<Options>, current: Current): Promise<Plan<Outcome>> {
  const { options, api, report } = context;
  const { alias } = options;
  if (!current.provider) return { steps: [], outcome: () => ({}) };

  if (options.mappers) report.warn("state", "absent deletes the whole provider. To remove a mapper, list the others.");
  const [count] =
    (await Promise.all([api.identityProviders.countLinkedUsers(alias), api.users.requireViewOfAll()]).catch(
      unlessForbidden,
    )) ?? [];
  const at = { kind: KIND, name: alias };
  markRisks(context, deletionRisks(at, current.provider, count));
  for (const risk of lostLinks(at, count))
    report.warn("state", `${asWarning(risk)} To keep them, set enabled to false instead.`);
  await warnOfDeletion(context, { kind: KIND, name: alias });
  await warnOfLostProvider(context, alias);
  const { before } = table.difference(current.provider, undefined);
  const difference = { before: { ...before, mappers: current.mappers.map(({ name }) => name).sort() } };
  const remove = (): Promise<void> => api.identityProviders.remove(alias);
  return {
    steps: [recordStep({ kind: KIND, name: alias }, alias, difference, remove)],
    outcome: () => ({ before: withMappers(current) }),
  };
}

function hasChangesBesideEnabled(before: Fields, after: Fields): boolean {
  return !isEmpty(table.changes(before, { ...after, enabled: before.enabled }));
}

function withMappers({ provider, mappers }: Current): ProviderWithMappers | undefined {
  return provider && { ...provider, mappers: sortedBy(mappers, ({ name }) => name) };
}
