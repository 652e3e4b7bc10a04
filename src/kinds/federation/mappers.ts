import { planMapperGrants } from "../../lib/effects/holdings/planning.js";
import { LDAP_MAPPER_TYPE } from "../../lib/keycloak/components.js";
import {
  fromServer,
  type PlainComponent,
  plainConfig,
  secretKeysOf,
  toServer,
  viewOf,
} from "../../lib/parts/component.js";
import {
  checkReferences,
  type DeclaredMapper,
  isSame,
  mapperStep,
  mergeConfig,
  pairMappers,
} from "../../lib/parts/provider-mappers.js";
import type { Address } from "../../lib/reconcile/change.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { withoutSecretValues } from "../../lib/reconcile/secret-keys.js";
import type { Step } from "../../lib/reconcile/step.js";
import type { Report } from "../../lib/task/report.js";
import { sortedBy, withoutEmpty } from "../../lib/util/collections.js";
import { checkConfig, checkFitsProvider } from "./check.js";
import { settle } from "./component.js";
import { defaultMappers } from "./default-mappers.js";
import { withListsJoined } from "./keys.js";
import type { Options } from "./schema.js";

export type Declared = DeclaredMapper & { providerType?: string };

export interface MappersPlan {
  steps: Step[];
  /** As the steps leave them, with their secrets masked. */
  listed: PlainComponent[];
  kept: PlainComponent[];
  unverified: string[];
  /** For the step that creates the provider: deals with the default mappers that the server has then added. */
  afterCreation(): Promise<void>;
}

export function declareMappers(options: Options, report: Report): Declared[] | undefined {
  const exported = Object.entries(options.sub_components ?? {}).flatMap(([provider_type, mappers]) =>
    mappers.map((one) => ({ provider_type, ...one })),
  );
  const mappers = options.mappers ?? (exported.length > 0 ? exported : undefined);
  return mappers?.map(({ id, name, provider_id, provider_type, config }, index) => {
    const first = mappers.findIndex((other) => other.name === name);
    if (name === undefined && !id) report.refuse(`mappers[${index}].name`, "required, unless id finds the mapper.");
    else if (name !== undefined && first !== index)
      report.warn(`mappers[${index}].name`, `'${name}' is also the name of mappers[${first}]. The server keeps both.`);
    return { id, name, type: provider_id, providerType: provider_type, config: plainConfig(withListsJoined(config)) };
  });
}

/** For a new provider, `stored` are the default mappers that it will have, and it gets its id only when a step runs. */
export async function planMappers(
  context: Context<Options>,
  { provider, at, isNew }: { provider: PlainComponent; at: Address; isNew: boolean },
  stored: PlainComponent[],
  declared: Declared[] | undefined,
): Promise<MappersPlan> {
  const { options, api, view, report } = context;
  const { pairs, unlisted } = pairMappers(stored, declared ?? [], "provider_id", report);
  const isExact = declared !== undefined && options.remove_unspecified_mappers;
  const remove = (mapper: PlainComponent): Promise<void> => api.components.remove(toServer(mapper));

  const adoptable = new Map<string, PlainComponent>();
  const write = async (before: PlainComponent | undefined, after: PlainComponent): Promise<void> => {
    const target = isNew ? adoptable.get(after.name) : before;
    adoptable.delete(after.name);
    // Another version's default mapper may have further keys, which stay.
    const further = Object.entries(target?.config ?? {}).filter(([key]) => !before?.config[key]);
    const config = { ...Object.fromEntries(further), ...after.config };
    const component = toServer({ ...after, config, id: target?.id, parentId: provider.id });
    if (!target) await api.components.create(component);
    else if (!isSame(target, after)) await api.components.update(toServer(target), component);
  };
  const afterCreation = async (): Promise<void> => {
    for (const mapper of declared ? (await api.federations.mappers(toServer(provider))).map(fromServer) : []) {
      if (declared?.some(({ name }) => name === mapper.name)) adoptable.set(mapper.name, mapper);
      else if (isExact) await remove(mapper);
    }
  };

  const plan: MappersPlan = { steps: [], listed: [], kept: isExact ? [] : unlisted, unverified: [], afterCreation };
  for (const { given, before, merged, report: ofMapper } of pairs) {
    const providerType = given.providerType ?? before?.providerType ?? LDAP_MAPPER_TYPE;
    const draft = {
      owner: `${provider.name}/${merged.name}`,
      before: isNew ? undefined : before,
      merged: { ...before, ...merged, providerType },
      given: given.config,
    };
    const { after, shown, difference, unverified } = await settle(context, draft, ofMapper);
    plan.listed.push(shown);
    plan.unverified.push(...unverified.map((path) => `mappers[${declared?.indexOf(given)}].${path}`));
    if (!difference) continue;
    checkConfig(after, ofMapper);
    checkFitsProvider(after, provider, ofMapper);
    await checkReferences(view, before, after, ofMapper);
    plan.steps.push(mapperStep(at, after.name, difference, () => write(before, after)));
  }
  // Last, so that logins never lack a mapper that the task replaces.
  for (const mapper of isExact && !isNew ? unlisted : [])
    plan.steps.push(mapperStep(at, mapper.name, { before: viewOf(mapper) }, () => remove(mapper)));
  planMapperGrants(context, { ...at, id: provider.id }, isNew ? [] : stored, [...plan.listed, ...plan.kept]);
  if (provider.id) view.federationMappers.set(provider.id, [...plan.listed, ...plan.kept]);
  return plan;
}

/** Sorts by name, and mappers of one name by their settings, so that every gathering has the same order. */
export function inOrder(mappers: PlainComponent[]): PlainComponent[] {
  return sortedBy(mappers, ({ name, type, config }) => [name, type, JSON.stringify(config)].join("\0"));
}

/** For `state: gathered`: no list where they are just what a new provider gets. `secrets` are option paths. */
export function gatherMappers(
  provider: PlainComponent,
  mappers: PlainComponent[],
): { mappers?: object[]; secrets: string[] } {
  const [usual, own] = [defaultMappers(provider), inOrder(mappers)];
  if (usual.length === own.length && usual.every((one) => own.some((other) => isSame(one, other))))
    return { secrets: [] };
  const toOptions = ({ name, type, providerType, config }: PlainComponent): object => {
    // In another realm, the task adopts the default mapper of this name, and must remove the keys that this one lacks.
    const adopted = usual.find((one) => one.name === name && one.type === type);
    const blanks = Object.keys(adopted?.config ?? {}).flatMap((key) => (key in config ? [] : [[key, ""]]));
    return withoutEmpty({
      name,
      provider_id: type,
      provider_type: providerType === LDAP_MAPPER_TYPE ? undefined : providerType,
      config: { ...withoutSecretValues(mergeConfig({}, config)), ...Object.fromEntries(blanks) },
    });
  };
  const secrets = own.flatMap((one, index) => secretKeysOf(one).map((key) => `mappers[${index}].config.${key}`));
  return { mappers: own.map(toOptions), secrets };
}
